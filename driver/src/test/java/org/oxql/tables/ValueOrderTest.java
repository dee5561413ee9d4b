package org.oxql.tables;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oxql.testing.Cases;

/** Texts that are ordered by value: their rows, and the work that scans still take over. */
class ValueOrderTest {
  private static final int ROWS = 3_000;
  private static final Instant START = Instant.parse("2024-01-01T00:00:00Z");
  private static Db db;

  /** Row n has the amount n and happens n hours after the start. One more row is empty. */
  @BeforeAll
  static void load() {
    db = new Db();
    StringBuilder xml = new StringBuilder("<log>");
    for (int n = 0; n < ROWS; n++) {
      Instant time = START.plusSeconds(3600L * n);
      xml.append(
          "<e n='%d' amt='0%d.0' level='%s' sent='%s' pub='%s' word='w%d'><part/><part/></e>"
              .formatted(
                  n,
                  n,
                  n == 7 ? "INF" : n + "E0",
                  time.atOffset(ZoneOffset.ofHours(n % 5)),
                  DateTimeFormatter.RFC_1123_DATE_TIME.format(time.atOffset(ZoneOffset.UTC)),
                  n));
    }
    db.store(xml + "<e n='-1' amt='' sent=''/></log>");
  }

  @AfterAll
  static void close() {
    db.close();
  }

  @TestFactory
  Stream<DynamicTest> cases(@TempDir Path scratch) throws IOException {
    return Cases.of("sql/value-order.cases", scratch);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          SELECT n FROM c.e WHERE amt BETWEEN '9' AND '10'; 9 10; value index
          SELECT n FROM c.e WHERE amt > 8.5 AND amt < 11; 9 10; value index
          SELECT n FROM c.e WHERE amt IN (9, 10); 9 10; value index
          SELECT n FROM c.e WHERE amt < '2'; 0 1 -1; value index
          SELECT n FROM c.e WHERE amt < 2e0; 0 1; value index
          SELECT n FROM c.e WHERE '2998' < amt; 2999; value index
          SELECT n FROM c.e WHERE amt = '09.0'; 9; value index
          SELECT n FROM c.e WHERE sent BETWEEN '2024-01-02' AND '2024-01-02 01:00:00'; 24 25; value index
          SELECT n FROM c.e WHERE sent = '2024-01-02 00:00:00'; 24; value index
          SELECT n FROM c.e WHERE sent < TIMESTAMP '2024-01-01 02:00:00'; 0 1; value index
          SELECT n FROM c.e WHERE sent IN ('2024-01-02', '2024-01-03'); 24 48; value index
          SELECT e.n FROM c.e JOIN c.part p ON p._parent_id = e._id WHERE amt > '2998'; 2999 2999; value index
          SELECT e.n FROM c.part p LEFT JOIN c.e ON p._parent_id = e._id WHERE amt > '2998'; 2999 2999; value index
          SELECT e.n FROM c.part p LEFT JOIN c.e ON p._parent_id = e._id WHERE amt > 2998; 2999 2999; value index
          SELECT COUNT(*) FROM c.e WHERE amt BETWEEN '90' AND '109'; 20; value index
          SELECT MIN(amt), MAX(amt) FROM c.e WHERE n > 8; 09.0|02999.0; aggregate
          SELECT n, MAX(pub) > '2024' FROM c.e WHERE n = 1 GROUP BY n; 1|true; group by
          """)
  void scansDoTheWork(String sql, String rows, String inPlan) {
    assertThat(db.rows(sql)).containsExactlyElementsOf(Splitter.on(' ').split(rows));
    assertThat(db.indexed.plan(sql)).contains(inPlan).doesNotContain("Filter(", "Aggregate(");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          SELECT n FROM c.e WHERE level > '2998'; 7 2999
          SELECT n FROM c.e WHERE pub <= '2024-01-01 01:00'; 0 1
          """)
  void spellingsThatTheIndexLacksAreTestedInTheScan(String sql, String rows) {
    assertThat(db.rows(sql)).containsExactlyElementsOf(Splitter.on(' ').split(rows));
    assertThat(db.indexed.plan(sql)).contains("filter=").doesNotContain("value index", "Filter(");
  }

  @Test
  void plainTextKeepsItsPlans() {
    String range = "SELECT n FROM c.e WHERE word > 'w998' AND word <= 'w999'";
    assertThat(db.rows(range)).containsExactly("999");
    assertThat(db.indexed.plan(range)).contains("value index").doesNotContain(" as ");
    assertThat(db.indexed.plan("SELECT MAX(word) FROM c.e GROUP BY n ORDER BY 1"))
        .doesNotContain(" as ", " AS ");
  }

  @Test
  void parametersGoByValue() {
    String range = "SELECT n FROM c.e WHERE amt BETWEEN ? AND ?";
    assertThat(db.rows(range, "9", "10")).containsExactly("9", "10");
    assertThat(db.rows(range, 9, new BigDecimal("10.5"))).containsExactly("9", "10");
    assertThat(db.rows(range, 9.5, null)).isEmpty();
    String equality = "SELECT n FROM c.e WHERE sent = ?";
    assertThat(db.rows(equality, "")).containsExactly("-1");
    assertThat(db.rows(equality, "2024-01-02T00:00Z")).containsExactly("24");
    assertThat(db.rows(equality, LocalDate.of(2024, 1, 3)))
        .as("the day as each text writes it")
        .isEqualTo(db.rows("SELECT n FROM c.e WHERE TRY_CAST(sent AS DATE) = DATE '2024-01-03'"))
        .hasSize(24);
    assertThat(db.rows(equality, LocalDate.of(2024, 1, 3).atTime(1, 0))).containsExactly("49");
  }

  @Test
  void aLongListOfDatesIsLookedUpAnywhere() {
    String dates =
        IntStream.range(0, 500)
            .mapToObj(n -> "'" + START.plusSeconds(7200L * n) + "'")
            .collect(Collectors.joining(", ", "sent IN (", ")"));
    assertThat(db.rows("SELECT COUNT(*) FROM c.e WHERE " + dates)).containsExactly("500");
    assertThat(db.rows("SELECT COUNT(*) FILTER (WHERE " + dates + ") FROM c.e"))
        .containsExactly("500");
  }

  @Test
  void aLongListOfNumbersKnowsNull() {
    String numbers =
        IntStream.range(0, 20).mapToObj(n -> "" + 2 * n).collect(Collectors.joining(", "));
    String sql =
        "SELECT n, amt IN (%1$s), amt NOT IN (%1$s, CAST(NULL AS INTEGER)) FROM c.e WHERE n < 2";
    assertThat(db.rows(sql.formatted(numbers)))
        .containsExactly("0|true|false", "1|false|NULL", "-1|NULL|NULL");
    assertThat(db.rows("SELECT COUNT(*) FROM c.e WHERE amt NOT IN (" + numbers + ")"))
        .containsExactly("2980");
  }

  @Test
  void aComparisonInASubqueryBecomesAJoin() {
    String sql =
        "SELECT n FROM c.e a WHERE n IN (9, 10) AND EXISTS"
            + " (SELECT 1 FROM c.e b WHERE b.n = a.n AND b.level > a.amt)";
    assertThat(db.rows(sql.replace(">", ">="))).containsExactlyInAnyOrder("9", "10");
    assertThat(db.rows(sql)).isEmpty();
    assertThat(db.indexed.plan(sql)).doesNotContain("Correlate");
  }
}
