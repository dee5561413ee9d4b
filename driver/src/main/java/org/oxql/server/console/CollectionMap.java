package org.oxql.server.console;

import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a database holds: collections, their paths, inferred tables and doubts. */
final class CollectionMap {
  private static final int PATHS_PER_PAGE = 2000;
  private static final int DOUBTS_PER_PAGE = 20;
  private static final int MOST_COLUMNS = 5000;

  record Summary(String name, long documents, long elements, long bytes) {}

  record Overview(List<Summary> collections, boolean readOnly) {}

  record PathCount(String path, long count, String query) {}

  record Field(String name, String type, @Nullable String path) {}

  record Table(String name, List<Field> columns, String query) {}

  record Doubt(
      String table, @Nullable String column, String doubt, @Nullable String example, String cure) {}

  private CollectionMap() {}

  static Overview collections(Queries queries) throws SQLException, IOException {
    List<Summary> collections =
        queries.list(
            "SELECT name, documents, elements, bytes FROM system.collections ORDER BY LOWER(name)",
            row -> new Summary(row.getString(1), row.getLong(2), row.getLong(3), row.getLong(4)));
    return new Overview(collections, queries.connection().isReadOnly());
  }

  /** Paths come after their parents. Those that differ only in a namespace count as one. */
  static Page<PathCount> paths(Queries queries, Form form) throws SQLException, IOException {
    String collection = form.text("collection");
    String sql =
        "SELECT path, SUM(node_count) FROM %s GROUP BY path ORDER BY MIN(depth), MIN(node_id), path"
            .formatted(Sql.table(collection, "Path"));
    return Page.of(
        queries.list(
            sql + Page.clause(PATHS_PER_PAGE, form.number("offset", 0)),
            row ->
                new PathCount(
                    row.getString(1), row.getLong(2), pathQuery(collection, row.getString(1)))),
        PATHS_PER_PAGE);
  }

  private static String pathQuery(String collection, String path) {
    boolean attribute = path.contains("@");
    return "SELECT doc_id, element_id, text%s\nFROM %s\nWHERE path = %s"
        .formatted(
            attribute ? "" : ", this",
            Sql.table(collection, attribute ? "Attribute" : "Element"),
            Sql.literal(path));
  }

  static Page<Table> tables(Queries queries, Form form) throws SQLException, IOException {
    String collection = form.text("collection");
    long offset = form.number("offset", 0);
    return queries.read(
        "SELECT table_name, column_name, type, path FROM system.mapping WHERE collection = ?",
        rows -> tables(rows, collection, offset),
        collection);
  }

  static Page<Doubt> doubts(Queries queries, Form form) throws SQLException, IOException {
    return Page.of(
        queries.list(
            "SELECT table_name, column_name, doubt, example, cure FROM system.doubts"
                + " WHERE collection = ?"
                + Page.clause(DOUBTS_PER_PAGE, form.number("offset", 0)),
            row ->
                new Doubt(
                    row.getString(1),
                    row.getString(2),
                    row.getString(3),
                    row.getString(4),
                    row.getString(5)),
            form.text("collection")),
        DOUBTS_PER_PAGE);
  }

  /** The rows of a table follow each other, and a page ends between two tables. */
  private static Page<Table> tables(ResultSet rows, String collection, long offset)
      throws SQLException {
    List<Table> tables = new ArrayList<>();
    List<Field> fields = new ArrayList<>();
    String current = "";
    long skipped = 0;
    int columns = 0;
    while (rows.next()) {
      if (!rows.getString(1).equals(current)) {
        if (columns >= MOST_COLUMNS) {
          return new Page<>(tables, true);
        }
        current = rows.getString(1);
        fields = new ArrayList<>();
        if (skipped++ >= offset) {
          String query = "SELECT *\nFROM " + Sql.name(collection) + "." + Sql.name(current);
          tables.add(new Table(current, fields, query));
        }
      }
      fields.add(new Field(rows.getString(2), rows.getString(3), rows.getString(4)));
      columns += tables.isEmpty() ? 0 : 1;
    }
    return new Page<>(tables, false);
  }
}
