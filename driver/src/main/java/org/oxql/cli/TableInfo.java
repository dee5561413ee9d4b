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
import org.oxql.adapter.Catalogue;
import org.oxql.adapter.Session;

/** A table as the driver's metadata lists it. */
record TableInfo(String schema, String name, String type, List<Field> fields) {
  /** A column; the remarks may be empty. */
  record Field(String name, String type, String remarks) {}

  static List<TableInfo> all(Connection connection) throws SQLException {
    Map<List<String>, TableInfo> tables = new LinkedHashMap<>();
    DatabaseMetaData metaData = connection.getMetaData();
    try (ResultSet rows = metaData.getTables(null, null, null, null)) {
      while (rows.next()) {
        List<String> key = key(rows);
        String type = rows.getString("TABLE_TYPE");
        tables.put(key, new TableInfo(key.get(0), key.get(1), type, new ArrayList<>()));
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
