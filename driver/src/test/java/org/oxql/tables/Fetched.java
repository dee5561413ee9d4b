package org.oxql.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.oxql.testing.TestDatabase;

/** Reads from EXPLAIN ANALYZE how many stored nodes a query looked at. */
final class Fetched {
  private static final Pattern COUNT = Pattern.compile("(?i)nodes fetched\\D*(\\d+)");

  private Fetched() {}

  static long by(TestDatabase database, String sql) {
    String report = database.plan("ANALYZE " + sql);
    Matcher count = COUNT.matcher(report);
    assertThat(count.find()).as(report).isTrue();
    return Long.parseLong(count.group(1));
  }
}
