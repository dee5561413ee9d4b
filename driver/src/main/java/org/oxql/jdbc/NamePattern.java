package org.oxql.jdbc;

import java.sql.DatabaseMetaData;
import java.util.PrimitiveIterator;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Matches the name arguments of {@link DatabaseMetaData}, ignoring case. Null matches all. */
final class NamePattern {
  private NamePattern() {}

  /** {@code %} is any text, {@code _} any character, and a backslash makes either plain. */
  static Predicate<String> like(@Nullable String pattern) {
    if (pattern == null) {
      return name -> true;
    }
    StringBuilder expression = new StringBuilder();
    for (PrimitiveIterator.OfInt rest = pattern.codePoints().iterator(); rest.hasNext(); ) {
      int character = rest.nextInt();
      if (character == '%' || character == '_') {
        expression.append(character == '%' ? ".*" : ".");
      } else {
        int plain = character == '\\' && rest.hasNext() ? rest.nextInt() : character;
        expression.append("\\x{").append(Integer.toHexString(plain)).append('}');
      }
    }
    int flags = Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE | Pattern.DOTALL;
    return Pattern.compile(expression.toString(), flags).asMatchPredicate();
  }

  static Predicate<String> exactly(@Nullable String wanted) {
    return name -> wanted == null || wanted.equalsIgnoreCase(name);
  }

  /** Whether a catalog argument means this database, whose tables are in no catalog. */
  static boolean isThisCatalog(@Nullable String catalog) {
    return catalog == null || catalog.isEmpty() || catalog.equals("%");
  }
}
