package org.oxql.cli;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import java.io.IOException;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.oxql.storage.ErrorCode;

/** Prints a table's columns, and for an inferred table what its data says about each. */
final class TableDetail {
  private static final int MAX_NAME_WIDTH = 40;
  private static final int MAX_VALUE_WIDTH = 50;
  private static final int FULLNESS_WIDTH = 4;

  private final TableInfo table;
  private final Lookups lookups;
  private final Streams streams;
  private final Map<String, String> fullness = new HashMap<>();

  /** By column, the lines below its own. */
  private final ListMultimap<String, String> notes = ArrayListMultimap.create();

  private TableDetail(TableInfo table, Lookups lookups, Streams streams) {
    this.table = table;
    this.lookups = lookups;
    this.streams = streams;
  }

  /** Prints the tables of this name, and those of the collection of this name. */
  static void print(String written, Lookups lookups, Streams streams)
      throws SQLException, IOException {
    String name = written.replace("\"", "");
    List<TableInfo> matches =
        TableInfo.all(lookups.connection()).stream()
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
      new TableDetail(table, lookups, streams).print();
      streams.line("");
      streams.out().flush();
    }
  }

  private void print() throws SQLException, IOException {
    if (!table.isCheapToCount()) {
      streams.line((table.isView() ? "View " : "") + table.sqlName());
      printColumns();
      return;
    }
    long rows = lookups.rowCount(table);
    streams.line(table.sqlName() + " (" + Display.count(rows, "row") + ")");
    if (table.isInferred()) {
      profile(rows);
      explainTypes();
    }
    printColumns();
    if (table.isInferred()) {
      printDoubts();
    }
  }

  private void profile(long rows) throws SQLException {
    List<String> columns =
        table.fields().stream()
            .filter(field -> !field.isBuiltIn())
            .map(TableInfo.Field::name)
            .toList();
    try {
      for (ColumnProfile profile : ColumnProfile.of(table, columns, lookups)) {
        fullness.put(profile.column(), profile.fullness(rows));
        if (!profile.examples().isEmpty()) {
          notes.put(profile.column(), "examples: " + profile.examples());
        }
      }
    } catch (SQLException e) {
      // A later document may not fit a type that was declared, and then the columns matter most.
      if (!String.valueOf(e.getSQLState()).startsWith("22")) {
        throw e;
      }
      streams.note("Warning: " + table.sqlName() + " cannot be read whole. " + e.getMessage());
    }
  }

  private void explainTypes() throws SQLException {
    lookups.list(
        "SELECT column_name, reason, example FROM system.type_reasons"
            + " WHERE collection = ? AND table_name = ? AND reason IS NOT NULL",
        row -> {
          String example = row.getString(3);
          String value = example == null ? "" : Display.quote(example, MAX_VALUE_WIDTH) + " ";
          return notes.put(row.getString(1), "type: " + value + row.getString(2));
        },
        table.schema(),
        table.name());
  }

  private void printColumns() throws IOException {
    Stream<String> names = table.fields().stream().map(field -> TableInfo.spell(field.name()));
    int nameWidth = Math.min(MAX_NAME_WIDTH, widest(names));
    int typeWidth = widest(table.fields().stream().map(TableInfo.Field::type));
    int fullnessWidth = fullness.isEmpty() ? 0 : FULLNESS_WIDTH + 2;
    String indent = " ".repeat(2 + nameWidth + 2 + typeWidth + fullnessWidth + 2);
    for (TableInfo.Field field : table.fields()) {
      streams.line(
          "  %s  %s%s  %s"
              .formatted(
                  Display.padRight(TableInfo.spell(field.name()), nameWidth),
                  Display.padRight(field.type(), typeWidth),
                  Display.padLeft(fullness.getOrDefault(field.name(), ""), fullnessWidth),
                  field.remarks()));
      for (String note : notes.get(field.name())) {
        streams.line(indent + note);
      }
    }
  }

  private static int widest(Stream<String> texts) {
    return texts.mapToInt(Display::width).max().orElse(0);
  }

  private void printDoubts() throws SQLException, IOException {
    List<Doubt> doubts = Doubt.of(table, lookups);
    if (!doubts.isEmpty()) {
      streams.line("");
      streams.line(Doubt.heading(doubts));
    }
    for (Doubt doubt : doubts) {
      for (String line : doubt.description()) {
        streams.line(line);
      }
      streams.line(doubt.cureLine());
    }
  }
}
