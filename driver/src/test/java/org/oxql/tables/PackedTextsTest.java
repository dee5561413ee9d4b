package org.oxql.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.oxql.testing.TestDatabase;

/**
 * Patterns on a column that is large enough to be packed, against the JDK's regular expressions.
 */
class PackedTextsTest extends DatabaseTestCase {
  private static final int ROWS = 3_000;
  private static final List<String> PIECES =
      List.of("red", "Red", "barn", "ba", " ", "  ", "\n", "é", "정보", "😀", "%", "_", "7", "\\");

  private final Random random = new Random(3);
  private final List<String> texts = Stream.generate(() -> pieces(20)).limit(ROWS).toList();

  @BeforeEach
  void store() {
    db.store(document(0, ROWS));
  }

  private String document(int first, int end) {
    return IntStream.range(first, end)
        .mapToObj(row -> "<t><n>%d</n><v>%s</v></t>".formatted(row, texts.get(row)))
        .collect(Collectors.joining("", "<r>", "</r>"));
  }

  private String pieces(int most) {
    return random
        .ints(random.nextInt(most + 1), 0, PIECES.size())
        .mapToObj(PIECES::get)
        .collect(Collectors.joining());
  }

  @Test
  void everyWayToMatchAPatternFindsTheSameRows() {
    int found = 0;
    for (int round = 0; round < 40; round++) {
      String pattern = pieces(1) + "%" + pieces(3) + "%" + pieces(1);
      found += assertXqlMatches(pattern);
      found += assertSqlMatches(pattern.replace("\\", ""));
    }
    assertThat(found).isGreaterThan(ROWS);
  }

  private int assertXqlMatches(String pattern) {
    Predicate<String> like = like(pattern, 0);
    return assertRows(
        "SELECT n FROM c.t WHERE this CONTAINS(?)",
        "./v $like$ \"" + pattern + "\"",
        text -> like.test(text.strip().replaceAll("\\s+", " ")));
  }

  private int assertSqlMatches(String pattern) {
    Predicate<String> like = like(pattern, 0);
    Predicate<String> anyCase = like(pattern, Pattern.CASE_INSENSITIVE);
    assertRows("SELECT n FROM c.t WHERE v NOT LIKE ?", pattern, text -> !like.test(text.strip()));
    assertRows("SELECT n FROM c.t WHERE v ILIKE ?", pattern, text -> anyCase.test(text.strip()));
    assertRows(
        "SELECT n FROM c_Document d, XMLTABLE('/r/t' PASSING d.this COLUMNS n INT, v VARCHAR) x"
            + " WHERE v LIKE ?",
        pattern,
        like);
    return assertRows("SELECT n FROM c.t WHERE v LIKE ?", pattern, text -> like.test(text.strip()));
  }

  private int assertRows(String sql, String parameter, Predicate<String> passes) {
    List<String> expected =
        IntStream.range(0, ROWS)
            .filter(row -> passes.test(texts.get(row)))
            .mapToObj(Integer::toString)
            .toList();
    assertThat(db.rows(sql, parameter)).as("%s with '%s'", sql, parameter).isEqualTo(expected);
    return expected.size();
  }

  private static Predicate<String> like(String pattern, int flags) {
    String expression = Pattern.quote(pattern).replace("%", "\\E.*\\Q").replace("_", "\\E.\\Q");
    return Pattern.compile(expression, flags | Pattern.DOTALL).asMatchPredicate();
  }

  @Test
  void theTextsSurviveAPurgeAndABackup(@TempDir Path folder) {
    List<String> before = db.rows("SELECT n, v FROM c.t");
    db.store(document(0, 10), document(10, ROWS));
    db.run("DELETE FROM c_Document WHERE name = 'd1.xml'");
    db.run("PURGE c");
    db.run("BACKUP TO '" + folder.resolve("copy") + "'");
    try (TestDatabase copy = TestDatabase.connect("jdbc:oxql:" + folder.resolve("copy"))) {
      assertThat(copy.rows("SELECT n, v FROM c.t")).hasSize(ROWS).isEqualTo(before);
      assertThat(copy.rows("CHECK DATABASE")).isEmpty();
    }
  }
}
