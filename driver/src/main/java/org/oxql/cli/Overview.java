package org.oxql.cli;

import static java.util.Comparator.comparingLong;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Prints what a database holds, with every name spelled as a statement needs it. Unless it is told
 * to be complete, it keeps to two screens whatever the data, by showing the largest of everything.
 */
final class Overview {
  private static final int MAX_COLLECTIONS = 6;
  private static final int MAX_DOUBTS = 5;

  /** Shared by the collections that are shown. */
  private static final int TABLE_LINES = 24;

  private static final int MAX_LINES_PER_ENTRY = 3;
  private static final int MAX_HEADING_WIDTH = 44;
  private static final String COLLECTION_TABLES =
      "X_Document, X_Element, X_Attribute, X_Path, X_Word, X_Version and X_Resource.";

  private record Collection(String name, long documents) {}

  private record Counted(TableInfo table, long rows) {
    String heading() {
      return "  " + table.sqlName() + " (" + Display.count(rows, "row") + ")  ";
    }
  }

  private final Lookups lookups;
  private final Streams streams;
  private final boolean complete;
  private final Map<String, Long> rowsByTable = new HashMap<>();
  private boolean shortened;

  Overview(Lookups lookups, Streams streams, boolean complete) {
    this.lookups = lookups;
    this.streams = streams;
    this.complete = complete;
  }

  /** Ends by saying how to ask for the {@code detail} of a table, and for {@code all} of this. */
  void print(String detail, String all) throws SQLException, IOException {
    List<TableInfo> tables = TableInfo.all(lookups.connection());
    List<Collection> collections =
        lookups.list(
            "SELECT name, documents FROM system.collections ORDER BY documents DESC, name",
            row -> new Collection(row.getString(1), row.getLong(2)));
    if (collections.isEmpty()) {
      streams.note("There are no collections yet. Add some with 'oxql load' or LOAD 'files'.");
    } else {
      printCollections(collections, tables);
    }
    printNames(
        "Views: ", tables.stream().filter(TableInfo::isView).map(TableInfo::sqlName).toList(), 2);
    // Looking for doubts reads the data, and the tables need not wait for that.
    streams.out().flush();
    printDoubts();
    if (!collections.isEmpty()) {
      streams.line("");
      streams.line(detail + " shows a table's paths, examples and types.");
    }
    if (shortened) {
      streams.line(all + " shows what was left out here.");
    }
    streams.out().flush();
  }

  private void printCollections(List<Collection> collections, List<TableInfo> tables)
      throws SQLException, IOException {
    List<Collection> shown = first(collections, MAX_COLLECTIONS);
    for (Collection collection : shown) {
      streams.line(
          "Collection %s (%s)"
              .formatted(collection.name(), Display.count(collection.documents(), "document")));
      printTables(counted(collection, tables), shown.size());
      streams.line("");
    }
    List<Collection> rest = collections.subList(shown.size(), collections.size());
    printNames(
        Display.count(rest.size(), "more collection") + ": ",
        Lists.transform(rest, collection -> TableInfo.spell(collection.name())),
        2);
    String own =
        collections.size() == 1
            ? COLLECTION_TABLES.replace("X_", collections.get(0).name() + "_")
            : COLLECTION_TABLES;
    String label = collections.size() == 1 ? "It also has " : "Each collection X also has ";
    printParagraph(Display.paragraph(label, own, 2), MAX_LINES_PER_ENTRY);
  }

  /** The tables of whole documents come first, and the others by their size. */
  private List<Counted> counted(Collection collection, List<TableInfo> tables) throws SQLException {
    List<Counted> counted = new ArrayList<>();
    for (TableInfo table : tables) {
      if (table.schema().equals(collection.name())) {
        long rows = lookups.rowCount(table);
        counted.add(new Counted(table, rows));
        rowsByTable.put(table.sqlName(), rows);
      }
    }
    String paths = TableInfo.spell(collection.name() + "_Path");
    List<String> roots =
        lookups.list("SELECT path FROM " + paths + " WHERE depth = 1", row -> row.getString(1));
    counted.sort(
        Comparator.comparing((Counted each) -> !each.table().endsInAny(roots))
            .thenComparing(comparingLong(Counted::rows).reversed()));
    return counted;
  }

  private void printTables(List<Counted> tables, int collectionsShown) throws IOException {
    int room = TABLE_LINES / collectionsShown;
    List<Counted> shown = first(tables, room);
    int linesEach = Math.min(MAX_LINES_PER_ENTRY, room / Math.max(1, shown.size()));
    int widest = shown.stream().map(Counted::heading).mapToInt(Display::width).max().orElse(0);
    int indent = Math.min(widest, MAX_HEADING_WIDTH);
    for (Counted each : shown) {
      List<String> columns =
          each.table().fields().stream()
              .filter(field -> !field.isBuiltIn())
              .map(Overview::brief)
              .toList();
      printList(Display.padRight(each.heading(), indent), columns, indent, linesEach);
    }
    List<Counted> rest = tables.subList(shown.size(), tables.size());
    printNames(
        "  " + Display.count(rest.size(), "more table") + ": ",
        Lists.transform(rest, each -> TableInfo.spell(each.table().name())),
        collectionsShown == 1 ? MAX_LINES_PER_ENTRY : 1);
  }

  /** Most columns are text, so only other types are named. */
  private static String brief(TableInfo.Field field) {
    return TableInfo.spell(field.name())
        + (field.type().equals("VARCHAR") ? "" : " " + field.type());
  }

  private void printDoubts() throws SQLException, IOException {
    List<Doubt> doubts = new ArrayList<>(Doubt.all(lookups));
    if (doubts.isEmpty()) {
      return;
    }
    doubts.sort(comparingLong(doubt -> -rowsByTable.getOrDefault(doubt.table(), 0L)));
    List<Doubt> shown = first(doubts, MAX_DOUBTS);
    streams.line("");
    streams.line(Doubt.heading(doubts));
    for (Doubt doubt : shown) {
      printParagraph(doubt.description(), MAX_LINES_PER_ENTRY);
      streams.line(doubt.cureLine());
    }
    if (shown.size() < doubts.size()) {
      streams.line("  and %d more, in system.doubts".formatted(doubts.size() - shown.size()));
    }
  }

  private <T> List<T> first(List<T> all, int most) {
    if (complete || all.size() <= most) {
      return all;
    }
    shortened = true;
    return all.subList(0, most);
  }

  private void printNames(String label, List<String> names, int maxLines) throws IOException {
    if (!names.isEmpty()) {
      printList(label, names, 4, maxLines);
    }
  }

  private void printList(String label, List<String> items, int indent, int maxLines)
      throws IOException {
    printParagraph(Display.list(label, items, indent), maxLines);
  }

  private void printParagraph(List<String> lines, int maxLines) throws IOException {
    List<String> shown = first(lines, maxLines);
    for (int i = 0; i < shown.size(); i++) {
      boolean cut = i == maxLines - 1 && shown.size() < lines.size();
      streams.line(shown.get(i).stripTrailing() + (cut ? " ..." : ""));
    }
  }
}
