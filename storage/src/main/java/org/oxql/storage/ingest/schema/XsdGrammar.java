package org.oxql.storage.ingest.schema;

import static java.util.Objects.requireNonNull;

import com.google.common.hash.Hashing;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.xml.XMLConstants;
import javax.xml.validation.Schema;
import org.apache.xerces.impl.Constants;
import org.apache.xerces.impl.xs.XMLSchemaLoader;
import org.apache.xerces.jaxp.validation.XMLSchemaFactory;
import org.apache.xerces.util.XMLGrammarPoolImpl;
import org.apache.xerces.xni.XMLResourceIdentifier;
import org.apache.xerces.xni.grammars.XSGrammar;
import org.apache.xerces.xni.parser.XMLErrorHandler;
import org.apache.xerces.xni.parser.XMLInputSource;
import org.apache.xerces.xni.parser.XMLParseException;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.Work;
import org.oxql.storage.document.XmlHandler;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.document.XmlSerializer;
import org.oxql.storage.ingest.parse.DocumentFault;
import org.oxql.storage.ingest.parse.DocumentParser;
import org.oxql.storage.ingest.parse.Dtd;
import org.oxql.storage.ingest.parse.Reference;
import org.oxql.storage.ingest.parse.Resource;
import org.oxql.storage.ingest.parse.ResourceFinder;
import org.xml.sax.SAXException;

/**
 * A collection's XML Schema. Each of its files passes through our own parser first, so that Xerces
 * gets plain text with no DTD or entity to resolve.
 */
final class XsdGrammar implements Grammar {
  /** Stands in for the W3C's schema of the xml: attributes, which many import by its URL. */
  private static final String XML_ATTRIBUTES =
      """
      <schema xmlns="http://www.w3.org/2001/XMLSchema"
          targetNamespace="http://www.w3.org/XML/1998/namespace">
        <attribute name="lang" type="string"/><attribute name="space" type="NCName"/>
        <attribute name="base" type="anyURI"/><attribute name="id" type="ID"/>
        <attributeGroup name="specialAttrs">
          <attribute ref="xml:lang"/><attribute ref="xml:space"/>
          <attribute ref="xml:base"/><attribute ref="xml:id"/>
        </attributeGroup>
      </schema>
      """;

  private final Schema schema;
  private final List<DeclaredElement> roots;

  XsdGrammar(ResourceFinder files, String fileName, Work work) {
    Sources sources = new Sources(files, work);
    XMLGrammarPoolImpl pool = new XMLGrammarPoolImpl();
    XMLSchemaLoader loader = new XMLSchemaLoader();
    loader.setLocale(Locale.ROOT);
    loader.setProperty(Constants.XERCES_PROPERTY_PREFIX + Constants.XMLGRAMMAR_POOL_PROPERTY, pool);
    loader.setFeature(
        Constants.XERCES_FEATURE_PREFIX + Constants.HONOUR_ALL_SCHEMALOCATIONS_FEATURE, true);
    loader.setProperty(
        Constants.XERCES_PROPERTY_PREFIX + Constants.SCHEMA_DV_FACTORY_PROPERTY, new SimpleTypes());
    loader.setEntityResolver(sources::resolve);
    loader.setErrorHandler(sources);
    try {
      Reference main = new Reference(Reference.Kind.SCHEMA, fileName, null, null);
      XSGrammar grammar = (XSGrammar) loader.loadGrammar(sources.open(main));
      roots = new XsdShape(grammar.toXSModel()).roots();
      ContentModels.install(pool);
      schema = new XMLSchemaFactory().newSchema(pool);
    } catch (IOException | SAXException e) {
      throw new DocumentFault(ErrorCode.INVALID_XML, String.valueOf(e.getMessage()));
    }
  }

  @Override
  public List<DeclaredElement> roots() {
    return roots;
  }

  @Override
  public List<String> elementOrder() {
    return List.of();
  }

  @Override
  public XmlHandler validator(Dtd own) {
    return new XsdValidator(schema.newValidatorHandler(), own.unparsedEntityNames());
  }

  /** Hands Xerces the files of the schema, each under a made-up address. */
  private static final class Sources implements XMLErrorHandler {
    private final ResourceFinder files;
    private final Work work;
    private final DocumentParser parser = new DocumentParser();
    private final Map<String, Resource> byAddress = new HashMap<>();

    Sources(ResourceFinder files, Work work) {
      this.files = files;
      this.work = work;
    }

    XMLInputSource resolve(XMLResourceIdentifier wanted) {
      String literal = wanted.getLiteralSystemId();
      Reference reference =
          literal == null
              ? null
              : new Reference(
                  Reference.Kind.SCHEMA, literal, null, byAddress.get(wanted.getBaseSystemId()));
      if (XMLConstants.XML_NS_URI.equals(wanted.getNamespace())
          && (reference == null || files.find(reference).resource() == null)) {
        return new XMLInputSource(
            null, "schema:/xml", null, new StringReader(XML_ATTRIBUTES), null);
      }
      // An import may name no file; Xerces then looks among the schemas that it has.
      return reference == null ? new XMLInputSource(null, null, null) : open(reference);
    }

    XMLInputSource open(Reference reference) {
      Resource file = requireNonNull(SchemaFiles.require(files, reference).resource());
      String address = "schema:/" + Hashing.sha256().hashUnencodedChars(file.location());
      byAddress.putIfAbsent(address, file);
      try {
        XmlNode tree = parser.parseTree(file.content(), ResourceFinder.NONE, work);
        Reader text = new StringReader(XmlSerializer.toString(tree));
        return new XMLInputSource(null, address, null, text, null);
      } catch (DocumentFault fault) {
        throw new DocumentFault(fault.code(), fault.describe("In " + file.name()));
      }
    }

    @Override
    public void warning(String domain, String key, XMLParseException warning) {}

    @Override
    public void error(String domain, String key, XMLParseException error) {
      Resource file = byAddress.get(error.getLiteralSystemId());
      throw new DocumentFault(
          ErrorCode.INVALID_XML,
          (file == null ? "" : "In " + file.name() + ": ") + error.getMessage());
    }

    @Override
    public void fatalError(String domain, String key, XMLParseException error) {
      error(domain, key, error);
    }
  }
}
