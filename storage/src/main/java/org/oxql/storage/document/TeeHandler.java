package org.oxql.storage.document;

/** Sends each event to two handlers in turn. */
public record TeeHandler(XmlHandler first, XmlHandler second) implements XmlHandler {
  @Override
  public void startElement(String written, String namespace) {
    first.startElement(written, namespace);
    second.startElement(written, namespace);
  }

  @Override
  public void namespace(String prefix, String uri) {
    first.namespace(prefix, uri);
    second.namespace(prefix, uri);
  }

  @Override
  public void attribute(String written, String namespace, String value, boolean isId) {
    first.attribute(written, namespace, value, isId);
    second.attribute(written, namespace, value, isId);
  }

  @Override
  public void text(char[] characters, int offset, int length) {
    first.text(characters, offset, length);
    second.text(characters, offset, length);
  }

  @Override
  public void comment(String text) {
    first.comment(text);
    second.comment(text);
  }

  @Override
  public void processingInstruction(String target, String data) {
    first.processingInstruction(target, data);
    second.processingInstruction(target, data);
  }

  @Override
  public void endElement() {
    first.endElement();
    second.endElement();
  }
}
