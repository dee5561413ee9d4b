package org.oxql.jdbc;

import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.transform.Source;
import javax.xml.transform.sax.SAXSource;
import javax.xml.transform.stax.StAXSource;
import javax.xml.transform.stream.StreamSource;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;

/** The streaming kinds of {@link Source}, over XML that the store wrote, which has no DTD. */
final class XmlSources {
  /** Recent JDKs set these lower than what a stored document may have. */
  private static final List<String> LIMITS =
      List.of(
          "maxElementDepth",
          "elementAttributeLimit",
          "maxXMLNameLimit",
          "maxGeneralEntitySizeLimit",
          "totalEntitySizeLimit");

  private static final String LIMIT_PREFIX = "http://www.oracle.com/xml/jaxp/properties/";

  private XmlSources() {}

  @SuppressWarnings("unchecked") // Without a class, JDBC leaves the kind of source to the driver.
  static <T extends Source> T of(Spool xml, @Nullable Class<T> type)
      throws SQLException, IOException {
    if (type == null || type == StreamSource.class || Source.class.equals(type)) {
      StreamSource source = new StreamSource(xml.openOnce());
      source.setReader(xml.text().openStream());
      return (T) source;
    }
    try {
      if (type == SAXSource.class) {
        return type.cast(new SAXSource(saxReader(), new InputSource(xml.openOnce())));
      }
      if (type == StAXSource.class) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        LIMITS.forEach(limit -> factory.setProperty(LIMIT_PREFIX + limit, Integer.MAX_VALUE));
        return type.cast(new StAXSource(factory.createXMLStreamReader(xml.openOnce())));
      }
    } catch (ParserConfigurationException | SAXException | XMLStreamException e) {
      throw new OxqlException(
          ErrorCode.MALFORMED_XML, "The value cannot be read as a document: " + e.getMessage(), e);
    }
    throw Errors.unsupported("a source of " + type);
  }

  private static XMLReader saxReader() throws ParserConfigurationException, SAXException {
    XMLReader reader = SAXParserFactory.newDefaultNSInstance().newSAXParser().getXMLReader();
    for (String limit : LIMITS) {
      reader.setProperty(LIMIT_PREFIX + limit, Integer.MAX_VALUE);
    }
    return reader;
  }
}
