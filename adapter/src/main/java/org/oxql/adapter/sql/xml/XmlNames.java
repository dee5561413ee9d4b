package org.oxql.adapter.sql.xml;

import java.util.Locale;
import org.apache.xerces.util.XML11Char;

/** Turns SQL names into XML names as SQL/XML lays down: {@code a b} becomes {@code a_x0020_b}. */
public final class XmlNames {
  private XmlNames() {}

  /** The XML name; that of a column is escaped {@code fully}, so that it has no prefix. */
  public static String escape(String name, boolean fully) {
    StringBuilder escaped = new StringBuilder();
    for (int i = 0; i < name.length(); i = name.offsetByCodePoints(i, 1)) {
      int character = name.codePointAt(i);
      boolean valid =
          i == 0 ? XML11Char.isXML11NameStart(character) : XML11Char.isXML11Name(character);
      boolean special =
          (character == ':' && (i == 0 || fully))
              || name.startsWith("_x", i)
              || (fully && i == 0 && name.regionMatches(true, 0, "xml", 0, 3));
      if (valid && !special) {
        escaped.appendCodePoint(character);
      } else {
        escaped.append(String.format(Locale.ROOT, "_x%04X_", character));
      }
    }
    return escaped.toString();
  }
}
