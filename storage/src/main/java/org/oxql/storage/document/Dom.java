package org.oxql.storage.document;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.xml.XMLConstants;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.w3c.dom.Attr;
import org.w3c.dom.Element;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;

/** Converts between nodes and DOM. */
public final class Dom {
  private Dom() {}

  /**
   * A DOM copy of the same kind as the node. An element is the root of a document of its own, and a
   * document node that is not a well-formed document becomes a document fragment.
   */
  public static Node toDom(XmlNode node) {
    DomBuilder builder = new DomBuilder();
    Name name = node.name();
    if (node.kind() == NodeKind.ATTRIBUTE) {
      return builder.newAttribute(name.written(), name.namespace(), node.rawText());
    }
    if (node.kind() == NodeKind.NAMESPACE) {
      return builder.newDeclaration(name.local(), node.rawText());
    }
    StandaloneEvents.emit(node, builder);
    Node top = builder.build();
    return node.kind() == NodeKind.DOCUMENT ? top : top.getFirstChild();
  }

  /**
   * A document node in memory that holds a copy of a DOM node, or of the children of a DOM document
   * or fragment. The DOM may have been built with or without namespace support.
   */
  public static XmlNode fromDom(Node top) {
    TreeBuilder builder = new TreeBuilder();
    XmlHandler handler = new StandaloneEvents(builder);
    for (Node node = top; node != null; ) {
      enter(node, node.equals(top), handler);
      Node child = holdsContent(node) ? node.getFirstChild() : null;
      node = child != null ? child : leave(node, top, handler);
    }
    return builder.build();
  }

  private static boolean holdsContent(Node node) {
    return switch (node.getNodeType()) {
      case Node.ELEMENT_NODE,
          Node.DOCUMENT_NODE,
          Node.DOCUMENT_FRAGMENT_NODE,
          Node.ENTITY_REFERENCE_NODE ->
          true;
      default -> false;
    };
  }

  /** Closes a node and the ancestors that end with it, and returns the node that comes next. */
  private static @Nullable Node leave(Node first, Node top, XmlHandler handler) {
    for (Node node = first; ; node = node.getParentNode()) {
      if (node instanceof Element) {
        handler.endElement();
      }
      if (node.equals(top)) {
        return null;
      }
      if (node.getNextSibling() != null) {
        return node.getNextSibling();
      }
    }
  }

  private static void enter(Node node, boolean isTop, XmlHandler handler) {
    String value = Objects.requireNonNullElse(node.getNodeValue(), "");
    switch (node.getNodeType()) {
      case Node.ELEMENT_NODE -> startElement(node, isTop, handler);
      case Node.TEXT_NODE, Node.CDATA_SECTION_NODE, Node.ATTRIBUTE_NODE -> handler.text(value);
      case Node.COMMENT_NODE -> handler.comment(without("--", value, "comment"));
      case Node.PROCESSING_INSTRUCTION_NODE ->
          handler.processingInstruction(node.getNodeName(), without("?>", value, "instruction"));
      case Node.ENTITY_REFERENCE_NODE -> requireExpansion(node);
      default -> {}
    }
  }

  private static String without(String terminator, String content, String kind) {
    if (content.contains(terminator)) {
      throw malformed("A DOM " + kind + " holds \"" + terminator + "\", which XML does not allow.");
    }
    return content;
  }

  private static void requireExpansion(Node reference) {
    if (!reference.hasChildNodes()) {
      throw malformed(
          "The DOM does not hold the text of the entity &"
              + reference.getNodeName()
              + ";. Build it with entity references expanded.");
    }
  }

  private static void startElement(Node element, boolean isTop, XmlHandler handler) {
    handler.startElement(element.getNodeName(), namespaceOf(element, element));
    declarations(element, isTop).forEach(handler::namespace);
    int invented = 0;
    for (Attr attribute : attributesOf(element)) {
      if (declaredPrefix(attribute) == null) {
        String written = attribute.getName();
        String namespace = namespaceOf(attribute, element);
        if (!namespace.isEmpty() && !written.contains(":")) {
          String prefix = namespace.equals(XMLConstants.XML_NS_URI) ? "xml" : "ns_" + ++invented;
          written = prefix + ":" + written;
        }
        handler.attribute(written, namespace, attribute.getValue(), attribute.isId());
      }
    }
  }

  private static String namespaceOf(Node node, Node element) {
    if (node.getLocalName() != null) {
      return Objects.requireNonNullElse(node.getNamespaceURI(), "");
    }
    String prefix = Name.of(node.getNodeName(), "").prefix();
    if (prefix.equals("xml")) {
      return XMLConstants.XML_NS_URI;
    }
    String uri =
        prefix.isEmpty() && node instanceof Attr ? "" : declarations(element, true).get(prefix);
    if (uri == null && !prefix.isEmpty()) {
      throw malformed("The prefix of the DOM node " + node.getNodeName() + " is not declared.");
    }
    return Objects.requireNonNullElse(uri, "");
  }

  private static Map<String, String> declarations(Node element, boolean withAncestors) {
    Map<String, String> declared = new LinkedHashMap<>();
    for (Node node = element; node != null; node = withAncestors ? node.getParentNode() : null) {
      for (Attr attribute : attributesOf(node)) {
        String prefix = declaredPrefix(attribute);
        if (prefix != null) {
          declared.putIfAbsent(prefix, attribute.getValue());
        }
      }
    }
    if (element.getLocalName() != null && element.getNamespaceURI() != null) {
      declared.replace(
          Objects.requireNonNullElse(element.getPrefix(), ""), element.getNamespaceURI());
    }
    return declared;
  }

  private static @Nullable String declaredPrefix(Attr attribute) {
    Name name = Name.of(attribute.getName(), "");
    if (name.written().equals("xmlns")) {
      return "";
    }
    return name.prefix().equals("xmlns") ? name.local() : null;
  }

  private static List<Attr> attributesOf(Node node) {
    NamedNodeMap map = node.getAttributes();
    List<Attr> attributes = new ArrayList<>();
    for (int i = 0; map != null && i < map.getLength(); i++) {
      attributes.add((Attr) map.item(i));
    }
    return attributes;
  }

  private static OxqlException malformed(String message) {
    return new OxqlException(ErrorCode.MALFORMED_XML, message);
  }
}
