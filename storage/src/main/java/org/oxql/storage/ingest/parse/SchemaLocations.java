package org.oxql.storage.ingest.parse;

import java.util.ArrayList;
import java.util.List;
import javax.xml.XMLConstants;
import org.oxql.storage.document.XmlHandler;
import org.oxql.storage.text.Whitespace;

/** Collects the files that an XML Schema includes, imports or redefines. */
final class SchemaLocations implements XmlHandler {
  private final List<String> found = new ArrayList<>();
  private boolean inSchemaElement;

  List<String> found() {
    return found;
  }

  @Override
  public void startElement(String written, String namespace) {
    inSchemaElement = namespace.equals(XMLConstants.W3C_XML_SCHEMA_NS_URI);
  }

  @Override
  public void attribute(String written, String namespace, String value, boolean isId) {
    if (inSchemaElement && written.equals("schemaLocation")) {
      found.add(Whitespace.trim(value));
    }
  }

  @Override
  public void namespace(String prefix, String uri) {}

  @Override
  public void text(char[] characters, int offset, int length) {}

  @Override
  public void comment(String text) {}

  @Override
  public void processingInstruction(String target, String data) {}

  @Override
  public void endElement() {}
}
