package org.oxql;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.oxql.adapter.Session;
import org.oxql.testing.TestDatabase;

/**
 * Runs the SQL of the README and the docs: each page on one fresh database, from the repository's
 * root. A {@code text} block directly after a {@code sql} block holds the rows of its last
 * statement.
 */
class DocumentationTest {
  private static final Pattern EXAMPLE =
      Pattern.compile("(?ms)^```sql\\n(.*?)^```\\n(?:\\s*```text\\n(.*?)^```$)?");

  /**
   * A relative path cannot be given another starting point inside a JVM, so it is made absolute.
   */
  private static final Pattern SAMPLE = Pattern.compile("'(?=examples/)");

  private static final Pattern TARGET =
      Pattern.compile("(?i)(\\b(?:BACKUP|EXPORT\\s+\\S+)\\s+TO\\s+')");

  @TempDir private Path scratch;

  @TestFactory
  Stream<DynamicTest> examplesGiveTheRowsShown() throws IOException {
    List<Path> pages = new ArrayList<>(List.of(TestDatabase.ROOT.resolve("README.md")));
    try (Stream<Path> docs = Files.list(TestDatabase.ROOT.resolve("docs"))) {
      docs.filter(page -> page.toString().endsWith(".md")).sorted().forEach(pages::add);
    }
    List<DynamicTest> tests = new ArrayList<>();
    for (Path page : pages) {
      String text = Files.exists(page) ? Files.readString(page) : "";
      String name = page.getFileName().toString();
      if (EXAMPLE.matcher(text).find()) {
        tests.add(DynamicTest.dynamicTest(name, () -> runPage(name, text)));
      }
    }
    assertThat(tests).isNotEmpty();
    return tests.stream();
  }

  private void runPage(String name, String text) throws SQLException {
    try (TestDatabase database = TestDatabase.open();
        Statement statement = database.connection().createStatement()) {
      for (Matcher example = EXAMPLE.matcher(text); example.find(); ) {
        List<String> shown = List.of();
        for (String sql : Session.split(example.group(1))) {
          shown = run(statement, relocate(sql, name), name);
        }
        if (example.group(2) != null) {
          compare(shown, example.group(2), example.group(1), name);
        }
      }
    }
  }

  private String relocate(String sql, String page) {
    String rooted =
        SAMPLE.matcher(sql).replaceAll(Matcher.quoteReplacement("'" + TestDatabase.ROOT + "/"));
    return TARGET
        .matcher(rooted)
        .replaceAll("$1" + Matcher.quoteReplacement(scratch.resolve(page) + "-"));
  }

  /** The header and the rows. */
  private static List<String> run(Statement statement, String sql, String page) {
    try {
      if (!statement.execute(sql)) {
        return List.of();
      }
      ResultSetMetaData columns = statement.getResultSet().getMetaData();
      StringJoiner header = new StringJoiner("|");
      for (int i = 1; i <= columns.getColumnCount(); i++) {
        header.add(columns.getColumnLabel(i));
      }
      return Stream.concat(
              Stream.of(header.toString()), TestDatabase.rows(statement.getResultSet()).stream())
          .toList();
    } catch (SQLException e) {
      throw new AssertionError(page + ": " + sql + "\n" + e.getMessage(), e);
    }
  }

  private static void compare(List<String> actual, String expected, String sql, String page) {
    List<String> got = normalise(String.join("\n", actual));
    List<String> shown = normalise(expected);
    if (sql.toUpperCase(Locale.ROOT).contains("ORDER BY")) {
      assertThat(got).as("%s: %s", page, sql).isEqualTo(shown);
    } else {
      assertThat(got).as("%s: %s", page, sql).containsExactlyInAnyOrderElementsOf(shown);
    }
  }

  /** Drops the padding and the rule under the header. */
  private static List<String> normalise(String table) {
    return table
        .lines()
        .filter(line -> !line.matches("[-+| ]*---[-+| ]*") && !line.isBlank())
        .map(
            line ->
                Splitter.on('|')
                    .trimResults()
                    .splitToStream(line)
                    .map(cell -> cell.isEmpty() ? "''" : cell)
                    .collect(Collectors.joining("|")))
        .toList();
  }
}
