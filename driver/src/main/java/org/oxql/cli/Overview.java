package org.oxql.cli;

import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.Catalogue;
import org.oxql.storage.ErrorCode;

/** Prints what a database holds, with every name spelled as a statement needs it. */
final class Overview {
  private static final int LINE_WIDTH = 96;
  private static final List<String> COLLECTION_TABLES =
      List.of("_Document", "_Element", "_Attribute", "_Path", "_Word", "_Version", "_Resource");

  private final Connection connection;
  private final Streams streams;

  Overview(Connection connection, Streams streams) {
    this.connection = connection;
    this.streams = streams;
  }

  /** Prints everything, or the tables of one name or schema in full. */
  void print(@Nullable String name) throws SQLException, IOException {
    List<TableInfo> tables = TableInfo.all(connection);
    if (name == null) {
      printAll(tables);
    } else {
      printNamed(tables, name.replace("\"", ""));
    }
    streams.out().flush();
  }

  private void printNamed(List<TableInfo> tables, String name) throws SQLException, IOException {
    List<TableInfo> matches =
        tables.stream()
            .filter(
                table ->
                    Stream.of(table.name(), table.schema(), table.schema() + "." + table.name())
                        .anyMatch(name::equalsIgnoreCase))
            .toList();
    if (matches.isEmpty()) {
      throw new SQLException(
          "There is no table named " + name + ".", ErrorCode.UNKNOWN_TABLE.state());
    }
    for (TableInfo table : matches) {
      printInFull(table, "");
    }
  }

  private void printAll(List<TableInfo> tables) throws SQLException, IOException {
    List<String> collections = new ArrayList<>();
    try (ResultSet schemas = connection.getMetaData().getSchemas()) {
      while (schemas.next()) {
        collections.add(schemas.getString("TABLE_SCHEM"));
      }
    }
    collections.removeAll(List.of(Catalogue.MAIN, Catalogue.SYSTEM));
    if (collections.isEmpty()) {
      streams.note("There are no collections yet. Add some with 'oxql load' or LOAD 'files'.");
    }
    for (String collection : collections) {
      printCollection(collection, tables);
    }
    for (TableInfo table : tables) {
      if (table.isView()) {
        printInFull(table, "");
      }
    }
  }

  private void printCollection(String collection, List<TableInfo> tables)
      throws SQLException, IOException {
    long documents = count(TableInfo.spell(collection + "_Document"));
    line("Collection " + collection + " (" + Display.count(documents, "document") + ")");
    line("");
    for (TableInfo table : tables) {
      if (table.schema().equals(collection)) {
        printInFull(table, "  ");
      }
    }
    for (String suffix : COLLECTION_TABLES) {
      for (TableInfo table : tables) {
        if (table.isInMain() && table.name().equals(collection + suffix)) {
          printBriefly(table);
        }
      }
    }
    line("");
  }

  private void printBriefly(TableInfo table) throws SQLException, IOException {
    line("  " + heading(table));
    String names =
        table.fields().stream().map(TableInfo.Field::name).collect(Collectors.joining(", "));
    for (String piece : Display.wrap(names, LINE_WIDTH)) {
      line("    " + piece);
    }
  }

  private void printInFull(TableInfo table, String indent) throws SQLException, IOException {
    line(indent + heading(table));
    int nameWidth = widest(table, field -> TableInfo.spell(field.name()));
    int typeWidth = widest(table, TableInfo.Field::type);
    for (TableInfo.Field field : table.fields()) {
      String name = Display.padRight(TableInfo.spell(field.name()), nameWidth);
      line(
          String.join(
              "  ", indent, name, Display.padRight(field.type(), typeWidth), field.remarks()));
    }
    line("");
  }

  private static int widest(TableInfo table, Function<TableInfo.Field, String> part) {
    return table.fields().stream().map(part).mapToInt(Display::width).max().orElse(0);
  }

  /** Views and words are not counted, since that may mean reading everything. */
  private String heading(TableInfo table) throws SQLException {
    if (table.isView()) {
      return "View " + table.sqlName();
    }
    boolean words = table.isInMain() && table.name().endsWith("_Word");
    return table.sqlName()
        + (words ? "" : " (" + Display.count(count(table.sqlName()), "row") + ")");
  }

  private long count(String table) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery("SELECT COUNT(*) FROM " + table)) {
      rows.next();
      return rows.getLong(1);
    }
  }

  private void line(String text) throws IOException {
    streams.out().write(Display.printable(text).stripTrailing() + "\n");
  }
}
