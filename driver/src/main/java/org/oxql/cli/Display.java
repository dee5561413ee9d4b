package org.oxql.cli;

import com.google.common.base.CharMatcher;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.jline.utils.WCWidth;

/** Text as a terminal shows it, where a character takes no, one or two cells. */
final class Display {
  private static final int PARAGRAPH_WIDTH = 96;
  private static final int MIN_TEXT_WIDTH = 30;

  private Display() {}

  /** Spells out control characters, so that a document cannot steer the terminal. */
  static String printable(String line) {
    if (CharMatcher.javaIsoControl().matchesNoneOf(line)) {
      return line;
    }
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < line.length(); i++) {
      char character = line.charAt(i);
      if (character == '\t') {
        out.append("    ");
      } else if (Character.isISOControl(character)) {
        out.append("\\x").append(HexFormat.of().toHexDigits((byte) character));
      } else {
        out.append(character);
      }
    }
    return out.toString();
  }

  static int width(String text) {
    return text.codePoints().map(Display::width).sum();
  }

  private static int width(int character) {
    return character < 0x7F ? 1 : Math.max(0, WCWidth.wcwidth(character));
  }

  static String padRight(String text, int cells) {
    return text + " ".repeat(Math.max(0, cells - width(text)));
  }

  static String padLeft(String text, int cells) {
    return " ".repeat(Math.max(0, cells - width(text))) + text;
  }

  /** Breaks a line into pieces of at most {@code cells}, after a blank where there is one. */
  static List<String> wrap(String line, int cells) {
    List<String> pieces = new ArrayList<>();
    int start = 0;
    int afterBlank = 0;
    int used = 0;
    for (int i = 0; i < line.length(); i = line.offsetByCodePoints(i, 1)) {
      int character = line.codePointAt(i);
      while (used + width(character) > cells && i > start) {
        int end = afterBlank > start ? afterBlank : i;
        pieces.add(line.substring(start, end));
        start = end;
        used = width(line.substring(start, i));
      }
      used += width(character);
      afterBlank = character == ' ' ? i + 1 : afterBlank;
    }
    pieces.add(line.substring(start));
    return pieces;
  }

  /** A label and its text, wrapped, with the lines after the first indented. */
  static List<String> paragraph(String label, String text, int indent) {
    String first = wrap(text, Math.max(MIN_TEXT_WIDTH, PARAGRAPH_WIDTH - width(label))).get(0);
    List<String> lines = new ArrayList<>(List.of(label + first));
    if (first.length() < text.length()) {
      wrap(text.substring(first.length()), PARAGRAPH_WIDTH - indent)
          .forEach(piece -> lines.add(" ".repeat(indent) + piece));
    }
    return lines;
  }

  /** As {@link #paragraph}, for items with commas between them, none of which is broken. */
  static List<String> list(String label, List<String> items, int indent) {
    List<String> lines = new ArrayList<>();
    StringBuilder line = new StringBuilder(label);
    for (int i = 0; i < items.size(); i++) {
      String item = items.get(i) + (i < items.size() - 1 ? ", " : "");
      if (i > 0 && width(line + item) > PARAGRAPH_WIDTH) {
        lines.add(line.toString());
        line = new StringBuilder(" ".repeat(indent));
      }
      line.append(item);
    }
    lines.add(line.toString());
    return lines;
  }

  static String oneLine(String text) {
    return CharMatcher.anyOf("\r\n\t").replaceFrom(text, ' ');
  }

  /** A value in quotes and on one line, cut after about this many characters. */
  static String quote(String value, int most) {
    boolean cut = value.length() > most && value.codePointCount(0, value.length()) > most;
    String start = cut ? value.substring(0, value.offsetByCodePoints(0, most)) + "..." : value;
    return "'" + oneLine(start) + "'";
  }

  static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }
}
