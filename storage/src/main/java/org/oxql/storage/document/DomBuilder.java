package org.oxql.storage.document;

import javax.xml.XMLConstants;
import org.apache.xerces.dom.DocumentImpl;
import org.w3c.dom.Attr;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** Builds DOM nodes from events. */
final class DomBuilder implements XmlHandler {
  private final Document document = new DocumentImpl();
  private final Node top = document.createDocumentFragment();
  private final StringBuilder pendingText = new StringBuilder();
  private Node current = top;

  static {
    FifthEdition.install();
  }

  DomBuilder() {
    // Names were checked when they were parsed, and the checks on each append cost the depth.
    document.setStrictErrorChecking(false);
  }

  /** A document if the events make one, and otherwise a document fragment. */
  Node build() {
    flushText();
    boolean isDocument = isDocument();
    while (isDocument && top.hasChildNodes()) {
      document.appendChild(top.getFirstChild());
    }
    document.setStrictErrorChecking(true);
    return isDocument ? document : top;
  }

  private boolean isDocument() {
    int elements = 0;
    for (Node child = top.getFirstChild(); child != null; child = child.getNextSibling()) {
      if (child.getNodeType() == Node.TEXT_NODE) {
        return false;
      }
      elements += child instanceof Element ? 1 : 0;
    }
    return elements == 1;
  }

  Attr newAttribute(String written, String namespace, String value) {
    Attr attribute = document.createAttributeNS(namespace.isEmpty() ? null : namespace, written);
    attribute.setValue(value);
    return attribute;
  }

  Attr newDeclaration(String prefix, String uri) {
    String written = prefix.isEmpty() ? "xmlns" : "xmlns:" + prefix;
    return newAttribute(written, XMLConstants.XMLNS_ATTRIBUTE_NS_URI, uri);
  }

  @Override
  public void startElement(String written, String namespace) {
    current = add(document.createElementNS(namespace.isEmpty() ? null : namespace, written));
  }

  @Override
  public void namespace(String prefix, String uri) {
    ((Element) current).setAttributeNodeNS(newDeclaration(prefix, uri));
  }

  @Override
  public void attribute(String written, String namespace, String value, boolean isId) {
    Attr attribute = newAttribute(written, namespace, value);
    Element element = (Element) current;
    element.setAttributeNodeNS(attribute);
    if (isId) {
      element.setIdAttributeNode(attribute, true);
    }
  }

  @Override
  public void text(char[] characters, int offset, int length) {
    pendingText.append(characters, offset, length);
  }

  @Override
  public void comment(String text) {
    add(document.createComment(text));
  }

  @Override
  public void processingInstruction(String target, String data) {
    add(document.createProcessingInstruction(target, data));
  }

  @Override
  public void endElement() {
    flushText();
    current = current.getParentNode();
  }

  private Node add(Node node) {
    flushText();
    return current.appendChild(node);
  }

  private void flushText() {
    if (!pendingText.isEmpty()) {
      current.appendChild(document.createTextNode(pendingText.toString()));
      pendingText.setLength(0);
    }
  }
}
