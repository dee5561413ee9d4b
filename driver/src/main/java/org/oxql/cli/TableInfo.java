package org.oxql.cli;

import static java.util.Objects.requireNonNullElse;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.oxql.adapter.Catalogue;
import org.oxql.adapter.Session;

/** A table as the driver's metadata lists it. */
record TableInfo(String schema, String name, String type, String remarks, List<Field> fields) {
  /** A column; the remarks may be empty. */
  record Field(String name, String type, String remarks) {
    private static final Set<String> BUILT_IN =
        Set.of("_id", "_parent_id", "_parent_table", "_doc_id", "this", "_path");

    /** Whether every inferred table has it. */
    boolean isBuiltIn() {
      return BUILT_IN.contains(name);
    }
  }

  static List<TableInfo> all(Connection connection) throws SQLException {
    Map<List<String>, TableInfo> tables = new LinkedHashMap<>();
    DatabaseMetaData metaData = connection.getMetaData();
    try (ResultSet rows = metaData.getTables(null, null, null, null)) {
      while (rows.next()) {
        List<String> key = key(rows);
        String type = rows.getString("TABLE_TYPE");
        String remarks = requireNonNullElse(rows.getString("REMARKS"), "");
        tables.put(key, new TableInfo(key.get(0), key.get(1), type, remarks, new ArrayList<>()));
      }
    }
    try (ResultSet rows = metaData.getColumns(null, null, null, null)) {
      while (rows.next()) {
        TableInfo table = tables.get(key(rows));
        if (table != null) {
          table.fields.add(
              new Field(
                  rows.getString("COLUMN_NAME"),
                  rows.getString("TYPE_NAME"),
                  requireNonNullElse(rows.getString("REMARKS"), "")));
        }
      }
    }
    return List.copyOf(tables.values());
  }

  private static List<String> key(ResultSet rows) throws SQLException {
    return List.of(rows.getString("TABLE_SCHEM"), rows.getString("TABLE_NAME"));
  }

  boolean isInMain() {
    return schema.equals(Catalogue.MAIN);
  }

  boolean isView() {
    return type.equals("VIEW");
  }

  boolean isInferred() {
    return !isInMain() && !schema.equals(Catalogue.SYSTEM);
  }

  /** Counting a view, the words or the doubts may mean reading everything. */
  boolean isCheapToCount() {
    return isInferred() || (isInMain() && !isView() && !name.endsWith("_Word"));
  }

  /** Whether the path of its rows, with which its remarks end, has one of these last steps. */
  boolean endsInAny(List<String> steps) {
    return steps.stream().anyMatch(remarks::endsWith);
  }

  /** The name as it is typed in a statement. */
  String sqlName() {
    return (isInMain() ? "" : spell(schema) + ".") + spell(name);
  }

  /** Quotes a name only where it needs it. */
  static String spell(String name) {
    boolean plain =
        name.matches("[\\p{L}_][\\p{L}\\p{N}_]*")
            && !Session.reservedWords().contains(name.toUpperCase(Locale.ROOT));
    return plain ? name : '"' + name.replace("\"", "\"\"") + '"';
  }
}
