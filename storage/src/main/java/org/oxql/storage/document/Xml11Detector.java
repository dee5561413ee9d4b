package org.oxql.storage.document;

import java.nio.CharBuffer;
import org.oxql.storage.text.Whitespace;

/** Looks for what only XML 1.1 can write: a control character, or a prefix that is undeclared. */
final class Xml11Detector implements XmlHandler {
  private boolean found;

  private Xml11Detector() {}

  static boolean findsIn(XmlNode node) {
    DocumentVersion stored = node.document();
    if (stored != null && !stored.settings().containsKey(DocumentVersion.XML_1_1)) {
      return false;
    }
    Xml11Detector detector = new Xml11Detector();
    StandaloneEvents.emit(node, detector);
    return detector.found;
  }

  @Override
  public void namespace(String prefix, String uri) {
    found |= uri.isEmpty() && !prefix.isEmpty();
    search(uri);
  }

  @Override
  public void attribute(String written, String namespace, String value, boolean isId) {
    search(value);
  }

  @Override
  public void text(char[] characters, int offset, int length) {
    search(CharBuffer.wrap(characters, offset, length));
  }

  @Override
  public void text(String text) {
    search(text);
  }

  private void search(CharSequence text) {
    for (int i = 0; i < text.length() && !found; i++) {
      found = text.charAt(i) < ' ' && !Whitespace.is(text.charAt(i));
    }
  }

  @Override
  public void startElement(String written, String namespace) {}

  @Override
  public void endElement() {}

  @Override
  public void comment(String text) {}

  @Override
  public void processingInstruction(String target, String data) {}
}
