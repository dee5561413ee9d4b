package org.oxql.storage.ingest.parse;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import org.apache.xerces.parsers.XMLDocumentParser;
import org.apache.xerces.xni.Augmentations;
import org.apache.xerces.xni.QName;
import org.apache.xerces.xni.XMLAttributes;
import org.apache.xerces.xni.XMLString;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.document.XmlHandler;

/** Runs Xerces and passes its native events on, which spares the copying that SAX would add. */
final class XercesEvents extends XMLDocumentParser {
  private static final int REUSABLE_SIZE = 4_000_000;
  private static final Pattern VERSION = Pattern.compile("1\\.[0-9]+");

  /** Unwinds the parser when the destination wants no more. */
  private static final class Stop extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Stop() {
      super(null, null, false, false);
    }
  }

  private final XercesConfiguration configuration;
  private final List<Consumer<XmlHandler>> prolog = new ArrayList<>();
  private final int[] namespacesInScope = new int[Limits.DEPTH + 1];
  private ParseState state;
  private @Nullable XmlHandler handler;
  private int depth;
  private long textLength;

  XercesEvents(ParseState first) {
    super(new XercesConfiguration());
    state = first;
    configuration = (XercesConfiguration) fConfiguration;
    configuration.setErrorHandler(
        new XercesErrors(
            configuration.entities, () -> handler != null, () -> handler != null && depth == 0));
  }

  /** Reads one document, and says whether its destination took it. */
  boolean run(ParseState newState, Reader text) {
    state = newState;
    handler = null;
    depth = 0;
    prolog.clear();
    configuration.dtds.startDocument();
    configuration.prefixes.setAssuming(newState.settings.recover());
    try {
      configuration.setInputSource(configuration.entities.begin(newState, text));
      configuration.parse(true);
      return true;
    } catch (Stop stop) {
      return false;
    } catch (IOException e) {
      throw located(DocumentFault.unreadable(e));
    } catch (OxqlException e) {
      throw e instanceof DocumentFault || e.code() == ErrorCode.LIMIT_EXCEEDED ? located(e) : e;
    } finally {
      handler = null;
      configuration.cleanup();
    }
  }

  private DocumentFault located(OxqlException fault) {
    return configuration
        .entities
        .here(fault.code(), String.valueOf(fault.getMessage()))
        .repairableIf(fault instanceof DocumentFault own && own.isRepairable());
  }

  /** Whether Xerces now holds buffers or names that are too large to keep. */
  boolean isBloated() {
    return state.allowance.largestMarkup() > REUSABLE_SIZE
        || configuration.symbols.bytes() > REUSABLE_SIZE;
  }

  @Override
  public void xmlDecl(
      String version,
      @Nullable String encoding,
      @Nullable String standalone,
      Augmentations extras) {
    state.isXml11 = version.equals("1.1");
    state.isStandalone = "yes".equals(standalone);
    textDecl(version, encoding, extras);
  }

  @Override
  public void textDecl(@Nullable String version, @Nullable String encoding, Augmentations extras) {
    if (version != null && !VERSION.matcher(version).matches()) {
      throw new DocumentFault(
          ErrorCode.MALFORMED_XML,
          "XML version \"" + version + "\" is not supported, only 1.x is.");
    }
    if ("1.1".equals(version) && !state.isXml11) {
      throw new DocumentFault(
          ErrorCode.MALFORMED_XML, "A document in XML 1.0 cannot include a file in XML 1.1.");
    }
    if (encoding != null
        && state.settings.encoding() == null
        && !configuration.entities.isInStoredFile()
        && !XmlDeclaration.isEncodingName(encoding)) {
      state.objectTo("\"" + encoding + "\" is not well-formed as the name of an encoding.");
    }
  }

  @Override
  public void doctypeDecl(String root, String publicId, String systemId, Augmentations extras) {
    state.dtd.markPresent();
    state.inDtd = true;
    state.inInternalSubset = configuration.entities.nextCharacter() == '[';
    state.isXhtml = HtmlEntities.areDeclaredBy(publicId, systemId);
  }

  @Override
  public void endDTD(Augmentations extras) {
    state.inDtd = false;
    state.inInternalSubset = false;
  }

  @Override
  public void elementDecl(String name, String contentModel, Augmentations extras) {
    state.allowance.prologItem();
    state.dtd.declareElement(name, contentModel);
  }

  @Override
  public void element(String nameInContentModel, Augmentations extras) {
    state.allowance.prologItem();
  }

  @Override
  public void startGroup(Augmentations extras) {
    state.allowance.prologItem();
  }

  @Override
  public void attributeDecl(
      String element,
      String name,
      String type,
      String @Nullable [] choices,
      @Nullable String presence,
      @Nullable XMLString value,
      @Nullable XMLString valueAsWritten,
      Augmentations extras) {
    state.allowance.prologItem();
    boolean required = "#REQUIRED".equals(presence);
    boolean hasDefault = !required && !"#IMPLIED".equals(presence);
    state.dtd.declareAttribute(
        element,
        new Dtd.Attribute(
            name,
            type,
            choices == null ? List.of() : List.of(choices),
            required,
            "#FIXED".equals(presence),
            hasDefault ? String.valueOf(value) : null));
  }

  @Override
  public void startElement(QName element, XMLAttributes attributes, Augmentations extras) {
    XmlHandler target = handler == null ? openDestination(element.rawname) : handler;
    if (++depth > Limits.DEPTH) {
      throw Limits.exceeded("Elements exceed the nesting depth limit of %,d.", Limits.DEPTH);
    }
    textLength = 0;
    state.allowance.delivered();
    namespacesInScope[depth] = namespacesInScope[depth - 1];
    target.startElement(element.rawname, element.uri == null ? "" : element.uri);
    int count = attributes.getLength();
    for (int i = 0; i < count; i++) {
      if (isDeclaration(attributes, i)) {
        declare(target, attributes, i);
      }
    }
    if (state.settings.recover()) {
      declareIfMissing(target, element.prefix, element.uri);
      for (int i = 0; i < count; i++) {
        declareIfMissing(target, attributes.getPrefix(i), attributes.getURI(i));
      }
    }
    for (int i = 0; i < count; i++) {
      if (!isDeclaration(attributes, i)) {
        attribute(target, attributes, i);
      }
    }
  }

  private XmlHandler openDestination(String root) {
    state.inDtd = false;
    XmlHandler opened = state.destination.open(root, state.dtd);
    if (opened == null) {
      throw new Stop();
    }
    prolog.forEach(node -> node.accept(opened));
    prolog.clear();
    handler = opened;
    return opened;
  }

  private static boolean isDeclaration(XMLAttributes attributes, int index) {
    return XMLConstants.XMLNS_ATTRIBUTE_NS_URI.equals(attributes.getURI(index));
  }

  private void declare(XmlHandler target, XMLAttributes attributes, int index) {
    countNamespace();
    boolean isDefault = attributes.getQName(index).equals(XMLConstants.XMLNS_ATTRIBUTE);
    target.namespace(isDefault ? "" : attributes.getLocalName(index), valueOf(attributes, index));
  }

  /** Stores the namespace that was assumed for a prefix, so that the nodes are well-formed XML. */
  private void declareIfMissing(XmlHandler target, String prefix, String assumed) {
    if (configuration.prefixes.isUndeclared(prefix)) {
      countNamespace();
      configuration.prefixes.declarePrefix(prefix, assumed);
      target.namespace(prefix, assumed);
      state.repairs.add(
          Notice.Kind.UNDECLARED_PREFIX, prefix + " is given the namespace " + assumed + ".");
    }
  }

  private void countNamespace() {
    if (++namespacesInScope[depth] > Limits.NAMESPACES_IN_SCOPE) {
      throw Limits.exceeded(
          "The namespace declarations in scope exceed the limit of %,d.",
          Limits.NAMESPACES_IN_SCOPE);
    }
  }

  private void attribute(XmlHandler target, XMLAttributes attributes, int index) {
    String namespace = Objects.requireNonNullElse(attributes.getURI(index), "");
    String value = valueOf(attributes, index);
    String type = state.dtd.isPresent() ? attributes.getType(index) : "";
    target.attribute(attributes.getQName(index), namespace, value, type.equals("ID"));
    if (type.startsWith("ENTIT")) {
      attachUnparsedEntities(value);
    } else {
      state.attachments.noticeAttribute(namespace, attributes.getLocalName(index), value);
    }
  }

  private String valueOf(XMLAttributes attributes, int index) {
    String value = Limits.checkedMarkup(attributes.getValue(index));
    if (!attributes.isSpecified(index)) {
      state.allowance.expand(attributes.getQName(index).length() + value.length());
    }
    return value;
  }

  private void attachUnparsedEntities(String names) {
    for (String name : names.split(" ", -1)) {
      Dtd.Entity entity = state.dtd.entity(name);
      if (entity != null && entity.isUnparsed()) {
        state.attachments.addIfFound(requireNonNull(entity.file()));
      }
    }
  }

  @Override
  public void endElement(QName element, Augmentations extras) {
    depth--;
    textLength = 0;
    state.allowance.delivered();
    requireNonNull(handler).endElement();
  }

  @Override
  public void characters(XMLString text, Augmentations extras) {
    textLength += text.length;
    if (textLength > Limits.TEXT_CHARACTERS) {
      throw Limits.exceeded(
          "A text exceeds the size limit of %,d characters for one value.", Limits.TEXT_CHARACTERS);
    }
    state.allowance.delivered();
    if (text.length > 0) {
      requireNonNull(handler).text(text.ch, text.offset, text.length);
    }
  }

  @Override
  public void ignorableWhitespace(XMLString text, Augmentations extras) {
    characters(text, extras);
  }

  @Override
  public void comment(XMLString text, Augmentations extras) {
    if (!state.inDtd) {
      String content = Limits.checkedMarkup(text.toString());
      deliver(target -> target.comment(content));
    }
  }

  @Override
  public void processingInstruction(String name, XMLString data, Augmentations extras) {
    if (!state.inDtd) {
      String content = Limits.checkedMarkup(data.toString());
      deliver(target -> target.processingInstruction(name, content));
    }
  }

  private void deliver(Consumer<XmlHandler> node) {
    if (handler == null) {
      state.allowance.prologItem();
      prolog.add(node);
    } else {
      textLength = 0;
      state.allowance.delivered();
      node.accept(handler);
    }
  }
}
