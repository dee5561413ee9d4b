package org.oxql.adapter.xmlql;

import org.oxql.storage.document.XmlHandler;
import org.oxql.storage.text.Whitespace;

/** Passes events on, except for text nodes that are only white space. */
final class WithoutBlanks implements XmlHandler {
  private final XmlHandler target;

  /** A text node may come in pieces, so its blank start waits for the rest. */
  private final StringBuilder blankStart = new StringBuilder();

  private boolean inText;

  WithoutBlanks(XmlHandler target) {
    this.target = target;
  }

  @Override
  public void startElement(String written, String namespace) {
    endText();
    target.startElement(written, namespace);
  }

  @Override
  public void namespace(String prefix, String uri) {
    target.namespace(prefix, uri);
  }

  @Override
  public void attribute(String written, String namespace, String value, boolean isId) {
    target.attribute(written, namespace, value, isId);
  }

  @Override
  public void text(char[] characters, int offset, int length) {
    text(new String(characters, offset, length));
  }

  @Override
  public void text(String text) {
    inText |= !Whitespace.isBlank(text);
    if (inText) {
      target.text(blankStart.isEmpty() ? text : blankStart + text);
      blankStart.setLength(0);
    } else {
      blankStart.append(text);
    }
  }

  @Override
  public void comment(String text) {
    endText();
    target.comment(text);
  }

  @Override
  public void processingInstruction(String instruction, String data) {
    endText();
    target.processingInstruction(instruction, data);
  }

  @Override
  public void endElement() {
    endText();
    target.endElement();
  }

  private void endText() {
    blankStart.setLength(0);
    inText = false;
  }
}
