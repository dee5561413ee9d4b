package org.oxql.cli;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A row of {@code system.doubts}. The table is spelled as in a statement. */
record Doubt(
    String table, @Nullable String column, String doubt, @Nullable String example, String cure) {
  private static final String QUERY =
      "SELECT collection, table_name, column_name, doubt, example, cure FROM system.doubts";

  static List<Doubt> all(Lookups lookups) throws SQLException {
    return lookups.list(QUERY, Doubt::read);
  }

  static List<Doubt> of(TableInfo table, Lookups lookups) throws SQLException {
    return lookups.list(
        QUERY + " WHERE collection = ? AND table_name = ?",
        Doubt::read,
        table.schema(),
        table.name());
  }

  private static Doubt read(ResultSet row) throws SQLException {
    return new Doubt(
        TableInfo.spell(row.getString(1)) + "." + TableInfo.spell(row.getString(2)),
        row.getString(3),
        row.getString(4),
        row.getString(5),
        row.getString(6));
  }

  static String heading(List<Doubt> doubts) {
    return Display.count(doubts.size(), "doubt")
        + (doubts.size() == 1 ? ", " : ", each ")
        + "with a statement that settles it:";
  }

  List<String> description() {
    String subject = column == null ? table : table + "." + TableInfo.spell(column);
    String shown = example == null ? "" : " Example: " + Display.oneLine(example);
    return Display.paragraph("  " + subject + ": ", doubt + shown, 4);
  }

  /** One line, whatever its length, so that it can be copied. */
  String cureLine() {
    return "    " + cure + ";";
  }
}
