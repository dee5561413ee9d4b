package org.oxql.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/**
 * Runs a {@code .cases} script as one test for each section.
 *
 * <p>{@code ## title} opens a fresh database, and {@code ## title @ URL} that URL. {@code > }
 * starts a statement, which goes on in lines indented by four. After it stand its rows as {@code
 * a|b}, in any order unless it has ORDER BY; or {@code (no rows)}; {@code (N changed)}; {@code !
 * words} that its error must contain; {@code ~ words} that its rows must contain; or nothing, if it
 * only has to succeed. A last line {@code ^ words} asks for warnings that contain the words, and
 * {@code ^ none} for no warning. {@code # } starts a comment. <code>${DIR}</code> is the script's
 * folder, <code>${ROOT}
 * </code> the repository, <code>${TMP}</code> a scratch folder and <code>${CORPORA}</code> the
 * public corpora, without which the section is skipped.
 */
public final class Cases {
  private static final String CORPORA = "${CORPORA}";

  private Cases() {}

  /** For a {@code @TestFactory}; the script is named from {@code src/test/resources}. */
  public static Stream<DynamicTest> of(String script, Path scratch) throws IOException {
    Path file = TestDatabase.ROOT.resolve("driver/src/test/resources").resolve(script);
    String text =
        Files.readString(file)
            .replace("${DIR}", file.getParent().toString())
            .replace("${ROOT}", TestDatabase.ROOT.toString())
            .replace("${TMP}", scratch.toString());
    return Splitter.onPattern("(?m)^## ")
        .splitToStream(text)
        .skip(1)
        .map(
            section ->
                DynamicTest.dynamicTest(script + ": " + firstLine(section), () -> run(section)));
  }

  private static String firstLine(String text) {
    return text.lines().findFirst().orElse("");
  }

  private static void run(String section) {
    String text =
        section.contains(CORPORA)
            ? section.replace(CORPORA, TestDatabase.corpora().toString())
            : section;
    List<String> steps = Splitter.onPattern("(?m)^> ").splitToList(text);
    List<String> heading = Splitter.on(" @ ").splitToList(firstLine(text));
    List<String> faults = new ArrayList<>();
    try (TestDatabase database =
        heading.size() > 1 ? TestDatabase.connect(heading.get(1)) : TestDatabase.open()) {
      for (String step : steps.subList(1, steps.size())) {
        List<String> lines =
            step.replace("\n    ", " ")
                .lines()
                .filter(line -> !line.isBlank() && !line.startsWith("# "))
                .toList();
        check(database, lines.get(0), lines.subList(1, lines.size())).ifPresent(faults::add);
      }
    }
    assertThat(steps).as("statements in " + heading.get(0)).hasSizeGreaterThan(1);
    if (!faults.isEmpty()) {
      throw new AssertionError(heading.get(0) + "\n" + String.join("\n", faults));
    }
  }

  private static Optional<String> check(TestDatabase database, String sql, List<String> lines) {
    List<String> expected = lines.stream().filter(line -> !line.startsWith("^ ")).toList();
    List<String> warnings = new ArrayList<>();
    String first = expected.isEmpty() ? "" : expected.get(0);
    String actual;
    boolean good;
    try {
      List<String> rows = outcome(database, sql, warnings);
      actual = rows.toString();
      if (first.startsWith("~ ")) {
        good = mentions(actual, first);
      } else if (sql.contains("ORDER BY")) {
        good = expected.isEmpty() || rows.equals(expected);
      } else {
        good = expected.isEmpty() || sorted(rows).equals(sorted(expected));
      }
    } catch (SQLException e) {
      actual = e.getSQLState() + " " + e.getMessage();
      good = first.startsWith("! ") && e.getSQLState() != null && mentions(actual, first);
    }
    for (String line : lines.subList(expected.size(), lines.size())) {
      good &= line.equals("^ none") ? warnings.isEmpty() : mentions(warnings.toString(), line);
      actual += " ^ " + warnings;
    }
    return good
        ? Optional.empty()
        : Optional.of("> %s\n  expected %s\n  but got  %s".formatted(sql, lines, actual));
  }

  private static List<String> outcome(TestDatabase database, String sql, List<String> warnings)
      throws SQLException {
    try (Statement statement = database.connection().createStatement()) {
      List<String> rows =
          statement.execute(sql)
              ? TestDatabase.rows(statement.getResultSet())
              : List.of("(" + statement.getLargeUpdateCount() + " changed)");
      for (SQLWarning each = statement.getWarnings(); each != null; each = each.getNextWarning()) {
        warnings.add(each.getMessage());
      }
      return rows.isEmpty()
          ? List.of("(no rows)")
          : rows.stream().map(row -> row.replace("\n", "\\n")).toList();
    }
  }

  private static boolean mentions(String text, String words) {
    return Splitter.on(' ')
        .splitToStream(words.substring(2).toLowerCase(Locale.ROOT))
        .allMatch(text.toLowerCase(Locale.ROOT)::contains);
  }

  private static List<String> sorted(List<String> rows) {
    return rows.stream().sorted().toList();
  }
}
