package org.oxql.cli;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Lists;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** How many values a column has, and the first few that differ. */
final class ColumnProfile {
  private static final int MAX_EXAMPLES = 3;
  private static final int MAX_EXAMPLE_WIDTH = 28;

  /** A table may have thousands of columns; a query for each would take minutes. */
  private static final int COLUMNS_PER_QUERY = 100;

  private static final int SAMPLE_ROWS = 5_000;

  private final String column;
  private final long count;
  private final Set<String> examples = new LinkedHashSet<>();

  private ColumnProfile(String column, long count) {
    this.column = column;
    this.count = count;
  }

  static List<ColumnProfile> of(TableInfo table, List<String> columns, Lookups lookups)
      throws SQLException {
    List<ColumnProfile> profiles = new ArrayList<>();
    for (List<String> some : Lists.partition(columns, COLUMNS_PER_QUERY)) {
      List<ColumnProfile> counted = count(table, some, lookups);
      sample(table, counted, "", lookups);
      profiles.addAll(counted);
    }
    for (ColumnProfile rare : profiles) {
      if (rare.count > 0 && rare.examples.isEmpty()) {
        String condition = " WHERE " + TableInfo.spell(rare.column) + " IS NOT NULL";
        sample(table, List.of(rare), condition, lookups);
      }
    }
    return profiles;
  }

  private static List<ColumnProfile> count(TableInfo table, List<String> columns, Lookups lookups)
      throws SQLException {
    String counts =
        columns.stream().map(name -> "COUNT(" + TableInfo.spell(name) + ")").collect(joining(", "));
    return lookups.read(
        "SELECT " + counts + " FROM " + table.sqlName(),
        rows -> {
          rows.next();
          List<ColumnProfile> profiles = new ArrayList<>();
          for (String column : columns) {
            profiles.add(new ColumnProfile(column, rows.getLong(profiles.size() + 1)));
          }
          return profiles;
        });
  }

  private static void sample(
      TableInfo table, List<ColumnProfile> profiles, String condition, Lookups lookups)
      throws SQLException {
    String names =
        profiles.stream().map(each -> TableInfo.spell(each.column)).collect(joining(", "));
    lookups.read(
        "SELECT " + names + " FROM " + table.sqlName() + condition + " LIMIT " + SAMPLE_ROWS,
        rows -> {
          while (profiles.stream().anyMatch(ColumnProfile::wantsExample) && rows.next()) {
            takeExamples(profiles, rows);
          }
          return profiles;
        });
  }

  private static void takeExamples(List<ColumnProfile> profiles, ResultSet row)
      throws SQLException {
    for (int i = 0; i < profiles.size(); i++) {
      String value = profiles.get(i).wantsExample() ? row.getString(i + 1) : null;
      if (value != null) {
        profiles.get(i).examples.add(Display.quote(value, MAX_EXAMPLE_WIDTH));
      }
    }
  }

  private boolean wantsExample() {
    return examples.size() < Math.min(count, MAX_EXAMPLES);
  }

  String column() {
    return column;
  }

  String examples() {
    return String.join(", ", examples);
  }

  /** The share of the rows that have a value. It is 0% or 100% only if that is exact. */
  String fullness(long rows) {
    if (count == 0 || count >= rows) {
      return count == 0 ? "0%" : "100%";
    }
    long percent = Math.round(100.0 * count / rows);
    return percent == 0 ? "<1%" : percent == 100 ? ">99%" : percent + "%";
  }
}
