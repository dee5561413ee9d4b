package org.oxql.storage.document;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Writes events as XML text, without an XML declaration, so that reading it gives the same values.
 * An attribute outside any element is written as its escaped value. A failure of the writer is
 * thrown as {@link UncheckedIOException}.
 */
public final class XmlSerializer implements XmlHandler {
  /** The one declaration that is ever written. */
  public static final String XML_1_1 = "<?xml version=\"1.1\"?>";

  private final Appendable out;
  private final Deque<String> open = new ArrayDeque<>();
  private boolean inStartTag;
  private boolean isXml11;

  /** Writes events just as they come; see {@link StandaloneEvents} for missing declarations. */
  public XmlSerializer(Appendable out) {
    this.out = out;
  }

  /**
   * Streams a node as XML that parses alone, and so after a declaration if it is a document or an
   * element that needs XML 1.1. The writer is neither flushed nor closed.
   */
  public static void write(XmlNode node, Appendable out) {
    XmlSerializer serializer = new XmlSerializer(out);
    boolean isTree = node.kind() == NodeKind.DOCUMENT || node.kind() == NodeKind.ELEMENT;
    boolean isAtStart = !(out instanceof StringBuilder written) || written.isEmpty();
    if (isTree && isAtStart && Xml11Detector.findsIn(node)) {
      serializer.isXml11 = true;
      serializer.put(XML_1_1);
    }
    StandaloneEvents.emit(node, serializer);
  }

  public static String toString(XmlNode node) {
    StringBuilder text = new StringBuilder();
    write(node, text);
    return text.toString();
  }

  /** Text as it is written between tags. */
  public static String escapeText(String text) {
    StringBuilder escaped = new StringBuilder(text.length());
    new XmlSerializer(escaped).escape(text, false);
    return escaped.toString();
  }

  /** A value as it is written between double quotes. */
  public static String escapeAttribute(String value) {
    StringBuilder escaped = new StringBuilder(value.length());
    new XmlSerializer(escaped).escape(value, true);
    return escaped.toString();
  }

  @Override
  public void startElement(String written, String namespace) {
    closeStartTag();
    put("<");
    put(written);
    open.push(written);
    inStartTag = true;
  }

  @Override
  public void namespace(String prefix, String uri) {
    attribute(prefix.isEmpty() ? "xmlns" : "xmlns:" + prefix, "", uri, false);
  }

  @Override
  public void attribute(String written, String namespace, String value, boolean isId) {
    if (!inStartTag) {
      escape(value, false);
      return;
    }
    put(" ");
    put(written);
    put("=\"");
    escape(value, true);
    put("\"");
  }

  @Override
  public void text(char[] characters, int offset, int length) {
    text(new String(characters, offset, length));
  }

  @Override
  public void text(String text) {
    if (!text.isEmpty()) {
      closeStartTag();
      escape(text, false);
    }
  }

  @Override
  public void comment(String text) {
    closeStartTag();
    put("<!--");
    put(text);
    put("-->");
  }

  @Override
  public void processingInstruction(String target, String data) {
    closeStartTag();
    put("<?");
    put(target);
    put(data.isEmpty() ? "" : " ");
    put(data);
    put("?>");
  }

  @Override
  public void endElement() {
    String name = open.pop();
    if (inStartTag) {
      put("/>");
      inStartTag = false;
    } else {
      put("</");
      put(name);
      put(">");
    }
  }

  private void closeStartTag() {
    if (inStartTag) {
      put(">");
      inStartTag = false;
    }
  }

  private void escape(String text, boolean inAttribute) {
    int plainStart = 0;
    for (int i = 0; i < text.length(); i++) {
      char character = text.charAt(i);
      String reference =
          character > '>' ? referenceInXml11(character) : referenceFor(character, inAttribute);
      if (reference != null) {
        put(text.substring(plainStart, i));
        put(reference);
        plainStart = i + 1;
      }
    }
    put(text.substring(plainStart));
  }

  /** XML 1.1 takes some of these for line ends, and allows the others only as references. */
  private @Nullable String referenceInXml11(char character) {
    return isXml11 && (Character.isISOControl(character) || character == '\u2028')
        ? "&#" + (int) character + ";"
        : null;
  }

  private static @Nullable String referenceFor(char character, boolean inAttribute) {
    return switch (character) {
      case '&' -> "&amp;";
      case '<' -> "&lt;";
      case '>' -> "&gt;";
      case '"' -> inAttribute ? "&quot;" : null;
      case '\t', '\n' -> inAttribute ? "&#" + (int) character + ";" : null;
      default -> character < ' ' ? "&#" + (int) character + ";" : null;
    };
  }

  private void put(String text) {
    try {
      out.append(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
