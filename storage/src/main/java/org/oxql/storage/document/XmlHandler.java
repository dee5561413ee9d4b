package org.oxql.storage.document;

/**
 * Receives nodes in document order. After {@link #startElement} come its namespace declarations,
 * then its attributes, then its children.
 */
public interface XmlHandler {
  void startElement(String written, String namespace);

  /** A declaration on the element just started; the default namespace has the empty prefix. */
  void namespace(String prefix, String uri);

  /** An attribute; {@code isId} says that a DTD declares it as an ID. */
  void attribute(String written, String namespace, String value, boolean isId);

  /** Character data. Calls that follow each other make one text node. */
  void text(char[] characters, int offset, int length);

  default void text(String text) {
    text(text.toCharArray(), 0, text.length());
  }

  void comment(String text);

  void processingInstruction(String target, String data);

  void endElement();
}
