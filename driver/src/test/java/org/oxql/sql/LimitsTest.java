package org.oxql.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Collections;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oxql.testing.TestDatabase;

/** Statements that are too slow, too big or too long fail clearly and harm nothing. */
class LimitsTest {
  private static final String NUMBERS =
      IntStream.range(0, 300)
          .mapToObj(i -> "<n>" + i + "</n>")
          .collect(Collectors.joining("", "<all>", "</all>"));

  private TestDatabase database;

  @BeforeEach
  void open() {
    database = TestDatabase.open().put("c", "a.xml", NUMBERS);
  }

  @AfterEach
  void close() {
    database.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT COUNT(*) FROM c.n a, c.n b, c.n c, c.n d, c.n e",
        "WITH p AS (SELECT a.n / 1000 AS k, a.n + b.n AS v FROM c.n a, c.n b)"
            + " SELECT COUNT(*) FROM p x JOIN p y ON x.k = y.k AND x.v + y.v < 0",
        "SELECT a.n FROM c.n a, c.n b, c.n c, c.n d ORDER BY a.n + b.n + c.n + d.n DESC LIMIT 1",
        "WITH RECURSIVE r(i) AS (SELECT 1 UNION ALL SELECT i FROM r) SELECT COUNT(*) FROM r",
        "SELECT REPEAT('a', 200) ~ '^(.*a){30}b'"
      })
  void cancelStopsWhatWouldNeverEnd(String query) throws SQLException {
    ScheduledExecutorService canceller = Executors.newSingleThreadScheduledExecutor();
    try (PreparedStatement statement = database.connection().prepareStatement(query)) {
      var unused =
          canceller.scheduleWithFixedDelay(() -> cancel(statement), 300, 50, TimeUnit.MILLISECONDS);
      assertThatThrownBy(statement::executeQuery).hasMessageContaining("cancelled");
    } finally {
      canceller.shutdownNow();
    }
    assertThat(database.row("SELECT COUNT(*) FROM c.n")).isEqualTo("300");
  }

  private static void cancel(Statement statement) {
    try {
      statement.cancel();
    } catch (SQLException failure) {
      throw new IllegalStateException(failure);
    }
  }

  @Test
  void aSortTooBigForTheHeapLeavesTheConnectionUsable() {
    long eachRow = Math.min(Runtime.getRuntime().maxMemory() / 20, 200_000_000);
    SQLException failure =
        database.failure(
            "SELECT REPEAT('x', ? - n) AS wide FROM c.n ORDER BY n % 7, wide", eachRow);
    assertThat(failure.getSQLState()).isEqualTo("53200");
    assertThat(database.row("SELECT MAX(n) FROM c.n")).isEqualTo("299");
  }

  @Test
  void longListsNamesAndLiteralsWork() {
    String list =
        IntStream.range(0, 5_000)
            .mapToObj(i -> Integer.toString(i * 3))
            .collect(Collectors.joining(", "));
    assertThat(database.row("SELECT COUNT(*) FROM c.n WHERE n + 0 IN (" + list + ")"))
        .isEqualTo("100");
    String name = "n".repeat(500);
    assertThat(database.row("SELECT %s + 1 FROM (SELECT 1 AS %s) t".formatted(name, name)))
        .isEqualTo("2");
    assertThat(
            database.row(
                "SELECT LENGTH('%s' || n) FROM c.n WHERE n = 1".formatted("é".repeat(100_000))))
        .isEqualTo("100001");
  }

  @Test
  void aLongListOfParametersWorks() {
    Object[] values = IntStream.range(0, 2_000).mapToObj(i -> i * 3).toArray();
    String list = String.join(", ", Collections.nCopies(values.length, "?"));
    assertThat(database.row("SELECT COUNT(*) FROM c.n WHERE n + 0 IN (" + list + ")", values))
        .isEqualTo("100");
  }

  @Test
  void aStatementNestedTooDeeplyIsRefused() {
    SQLException failure =
        database.failure("SELECT " + "(".repeat(50_000) + "1" + ")".repeat(50_000));
    assertThat(failure.getSQLState()).isEqualTo("54000");
  }

  @Test
  void codeIsGeneratedUnderAForeignContextClassLoader() throws IOException {
    Thread thread = Thread.currentThread();
    ClassLoader own = thread.getContextClassLoader();
    try (URLClassLoader foreign = new URLClassLoader(new URL[0], null)) {
      thread.setContextClassLoader(foreign);
      assertThat(database.row("SELECT SUM(a.n * 2) FROM c.n a JOIN c.n b ON a.n = b.n + 298"))
          .isEqualTo("1194");
      assertThat(
              database.row(
                  "WITH RECURSIVE r(i) AS (SELECT 1 UNION SELECT i % 3 + 1 FROM r) SELECT SUM(i) FROM r"))
          .isEqualTo("6");
      assertThat(thread.getContextClassLoader()).isSameAs(foreign);
    } finally {
      thread.setContextClassLoader(own);
    }
  }
}
