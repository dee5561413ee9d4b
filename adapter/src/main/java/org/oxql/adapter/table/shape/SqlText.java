package org.oxql.adapter.table.shape;

import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes the statements that OXQL proposes, so that they run as they stand. */
public final class SqlText {
  private static final Pattern PLAIN_NAME =
      Pattern.compile("(?!(?i:IF|COLUMN|TO)$)[\\p{L}_][\\p{L}\\d_]*");

  private SqlText() {}

  /** A name for the statements below, which take reserved words without quotes. */
  public static String name(String name) {
    return PLAIN_NAME.matcher(name).matches() ? name : quoted(name);
  }

  /** A name for any place in a query. */
  public static String quoted(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }

  public static String literal(String text) {
    return "'" + text.replace("'", "''") + "'";
  }

  public static String alterTable(String collection, String table) {
    return "ALTER TABLE " + name(collection) + "." + name(table);
  }

  public static String alterType(
      String collection, String table, String column, String type, @Nullable String using) {
    return alterTable(collection, table)
        + " ALTER COLUMN "
        + name(column)
        + " TYPE "
        + type
        + (using == null ? "" : " USING " + using);
  }

  /** A type that is read as a locale writes it, for {@link #alterType}. */
  public static String inLocale(String type, @Nullable String tag) {
    return tag == null ? type : type + " LOCALE " + literal(tag);
  }

  public static String addTable(String collection, String table, String path) {
    return "ALTER COLLECTION "
        + name(collection)
        + " ADD TABLE "
        + name(table)
        + " PATH "
        + literal(path);
  }

  public static String setOptions(String collection, Map<String, String> options) {
    return options.entrySet().stream()
        .map(option -> option.getKey() + " = " + literal(option.getValue()))
        .collect(Collectors.joining(", ", "ALTER COLLECTION " + name(collection) + " SET (", ")"));
  }
}
