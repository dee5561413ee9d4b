package org.oxql.server.console;

import com.google.common.base.Ascii;
import java.util.regex.Pattern;
import org.oxql.adapter.Session;

/** Spells names and values so that they cannot become anything else in a statement. */
final class Sql {
  private static final Pattern PLAIN = Pattern.compile("[A-Za-z_][A-Za-z0-9_]*");

  private Sql() {}

  static String literal(String text) {
    return "'" + text.replace("'", "''") + "'";
  }

  /** Quotes a name only where it may need it, since people read these statements. */
  static String name(String name) {
    boolean plain =
        PLAIN.matcher(name).matches() && !Session.reservedWords().contains(Ascii.toUpperCase(name));
    return plain ? name : '"' + name.replace("\"", "\"\"") + '"';
  }

  /** One of a collection's own tables, such as {@code book_Element}. */
  static String table(String collection, String suffix) {
    return name(collection + "_" + suffix);
  }
}
