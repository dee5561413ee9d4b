package org.oxql.server.console;

import com.google.common.base.Splitter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.document.XmlHandler;
import org.oxql.storage.document.XmlNode;

/**
 * A document laid out anew as short lines, so that two versions compare alike however they were
 * indented or encoded.
 */
final class Listing implements XmlHandler {
  private static final int MOST_LINES = 200_000;
  private static final int MOST_CHARACTERS = 10_000_000;
  private static final int LONGEST_LINE = 1000;
  private static final int DEEPEST_INDENT = 40;

  private final List<String> lines = new ArrayList<>();
  private final ArrayDeque<String> open = new ArrayDeque<>();
  private final StringBuilder text = new StringBuilder();

  /** The latest start tag without its end, for as long as the element may yet fit one line. */
  private final StringBuilder startTag = new StringBuilder();

  private long characters;

  private Listing() {}

  static List<String> of(XmlNode document) {
    Listing listing = new Listing();
    document.emit(listing);
    return listing.lines;
  }

  @Override
  public void startElement(String written, String namespace) {
    flush();
    startTag.append('<').append(written);
    open.push(written);
  }

  @Override
  public void namespace(String prefix, String uri) {
    attribute(prefix.isEmpty() ? "xmlns" : "xmlns:" + prefix, "", uri, false);
  }

  @Override
  public void attribute(String written, String namespace, String value, boolean isId) {
    count(written.length() + value.length());
    startTag.append(' ').append(written).append("=\"");
    startTag.append(escape(value).replace("\"", "&quot;")).append('"');
  }

  @Override
  public void text(char[] piece, int offset, int length) {
    count(length);
    text.append(piece, offset, length);
  }

  @Override
  public void comment(String comment) {
    count(comment.length());
    flush();
    add(open.size(), "<!--" + comment + "-->");
  }

  @Override
  public void processingInstruction(String target, String data) {
    count(data.length());
    flush();
    add(open.size(), "<?" + target + " " + data + "?>");
  }

  @Override
  public void endElement() {
    String endTag = "</" + open.element() + ">";
    count(2 * endTag.length());
    if (startTag.isEmpty()) {
      flush();
      add(open.size() - 1, endTag);
    } else {
      String content = escape(text.toString());
      add(open.size() - 1, startTag + (content.isEmpty() ? "/>" : ">" + content + endTag));
      startTag.setLength(0);
      text.setLength(0);
    }
    open.pop();
  }

  private void flush() {
    if (!startTag.isEmpty()) {
      add(open.size() - 1, startTag + ">");
    }
    if (!Nodes.isBlank(text.toString())) {
      add(open.size(), escape(text.toString()));
    }
    startTag.setLength(0);
    text.setLength(0);
  }

  private void add(int depth, String content) {
    String indent = "  ".repeat(Math.min(depth, DEEPEST_INDENT));
    for (String line : Splitter.on('\n').split(content)) {
      int start = 0;
      do {
        int end = Token.boundary(line, start + LONGEST_LINE);
        lines.add(indent + line.substring(start, end));
        count(indent.length());
        start = end;
      } while (start < line.length());
    }
  }

  private void count(int more) {
    characters += more;
    if (characters > MOST_CHARACTERS || lines.size() > MOST_LINES) {
      throw new OxqlException(
          ErrorCode.LIMIT_EXCEEDED,
          "The console compares versions of up to 200,000 lines and 10,000,000 characters."
              + " Download both versions and compare the files.");
    }
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;");
  }
}
