package org.oxql.adapter;

import java.util.List;

/**
 * What a database holds at one moment, as tools list it.
 *
 * @param schemas in name order
 * @param tables tables and views, by schema and then by name
 */
public record Catalogue(List<String> schemas, List<Table> tables) {
  /** The schema of the collection tables and the views. */
  public static final String MAIN = "main";

  /** The schema of the tables that describe the database. */
  public static final String SYSTEM = "system";

  /** What kind of thing a table is. */
  public enum Kind {
    TABLE,
    VIEW,
    SYSTEM_TABLE
  }

  /** A table or view. Its primary key is empty if it has none. */
  public record Table(
      String schema,
      String name,
      Kind kind,
      String remarks,
      List<Column> columns,
      List<String> primaryKey,
      List<ForeignKey> foreignKeys) {}

  /** Columns whose values are those of the key of another table. */
  public record ForeignKey(
      List<String> columns, String targetSchema, String targetTable, List<String> targetColumns) {}

  /** A function that statements may call. The remarks may be empty. */
  public record Function(String name, Category category, String remarks) {}

  /** The groups in which tools list functions. */
  public enum Category {
    STRING,
    NUMERIC,
    TIME_DATE,
    SYSTEM,
    XML,
    TABLE
  }
}
