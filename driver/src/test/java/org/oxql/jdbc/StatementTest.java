package org.oxql.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.oxql.testing.TestDatabase.rows;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oxql.testing.TestDatabase;

class StatementTest {
  private static final String INSERT = "INSERT INTO c_Document (name, this) VALUES (?, ?)";
  private static final String NUMBERS = "SELECT n FROM c.n ORDER BY n";
  private static final String ENDLESS =
      "SELECT MAX(a.n + b.n + c.n + d.n + e.n) FROM c.n a, c.n b, c.n c, c.n d, c.n e";

  private final TestDatabase database =
      TestDatabase.open()
          .put(
              "c",
              "numbers",
              IntStream.rangeClosed(1, 300)
                  .mapToObj(n -> "<n>" + n + "</n>")
                  .collect(Collectors.joining("", "<all>", "</all>")));
  private final Connection connection = database.connection();
  private Statement statement;

  @BeforeEach
  void open() throws SQLException {
    statement = connection.createStatement();
  }

  @AfterEach
  void close() {
    database.close();
  }

  @Test
  void maxRowsLimitsBothKindsOfStatement() throws SQLException {
    statement.setMaxRows(2);
    assertThat(rows(statement.executeQuery(NUMBERS))).containsExactly("1", "2");
    PreparedStatement prepared = connection.prepareStatement(NUMBERS);
    prepared.setMaxRows(1);
    assertThat(rows(prepared.executeQuery())).containsExactly("1");
    prepared.setMaxRows(0);
    assertThat(rows(prepared.executeQuery())).hasSize(300);
  }

  @Test
  void severalStatementsGiveTheirResultsInTurn() throws SQLException {
    assertThat(statement.execute("SELECT ';'; DELETE FROM c_Document; SELECT 2;")).isTrue();
    assertThat(rows(statement.getResultSet())).containsExactly(";");
    assertThat(statement.getMoreResults()).isFalse();
    assertThat(statement.getUpdateCount()).isEqualTo(1);
    assertThat(statement.getMoreResults()).isTrue();
    assertThat(rows(statement.getResultSet())).containsExactly("2");
    assertThat(statement.getMoreResults()).isFalse();
    assertThat(statement.getUpdateCount()).isEqualTo(-1);
  }

  @Test
  void theWrongExecuteMethodRunsNothing() {
    assertThatThrownBy(() -> statement.executeQuery("DELETE FROM c_Document"))
        .hasMessageContaining("not run");
    assertThatThrownBy(() -> statement.executeUpdate(NUMBERS)).hasMessageContaining("executeQuery");
    assertThat(database.row("SELECT COUNT(*) FROM c_Document")).isEqualTo("1");
  }

  @Test
  void preparingChangesNothing() throws SQLException {
    PreparedStatement drop = connection.prepareStatement("DROP COLLECTION c");
    assertThat(drop.getMetaData()).isNull();
    assertThat(database.rows(NUMBERS)).hasSize(300);
  }

  @Test
  void aPreparedBatchGivesCountsAndKeys() throws SQLException {
    PreparedStatement insert = batchOf("a", "b");
    assertThat(insert.executeBatch()).containsExactly(1, 1);
    assertThat(rows(insert.getGeneratedKeys()))
        .isEqualTo(
            database.rows("SELECT doc_id FROM c_Document WHERE name <> 'numbers' ORDER BY name"));
    assertThat(insert.executeBatch()).isEmpty();
  }

  @Test
  void aPreparedBatchThatFailsStoresNothing() throws SQLException {
    BatchUpdateException failure =
        catchThrowableOfType(BatchUpdateException.class, batchOf("a", "numbers")::executeBatch);
    assertThat(failure.getSQLState()).isEqualTo("23505");
    assertThat(failure.getUpdateCounts())
        .containsExactly(Statement.EXECUTE_FAILED, Statement.EXECUTE_FAILED);
    assertThat((Throwable) failure.getNextException())
        .isInstanceOf(SQLIntegrityConstraintViolationException.class);
    assertThat(database.row("SELECT COUNT(*) FROM c_Document")).isEqualTo("1");
  }

  private PreparedStatement batchOf(String... names) throws SQLException {
    PreparedStatement insert = connection.prepareStatement(INSERT, Statement.RETURN_GENERATED_KEYS);
    insert.setString(2, "<x/>");
    for (String name : names) {
      insert.setString(1, name);
      insert.addBatch();
    }
    return insert;
  }

  @Test
  void aPlainBatchStopsAtItsFirstFailure() throws SQLException {
    statement.addBatch("DELETE FROM c_Document");
    statement.addBatch("DELETE FROM nowhere");
    statement.addBatch("DROP COLLECTION c");
    assertThat(
            catchThrowableOfType(BatchUpdateException.class, statement::executeBatch)
                .getUpdateCounts())
        .containsExactly(1);
    assertThat(database.row("SELECT COUNT(*) FROM c_Document")).isEqualTo("0");
  }

  @Test
  void parametersAreDescribedAndChecked() throws SQLException {
    PreparedStatement query = connection.prepareStatement("SELECT n FROM c.n WHERE n = ?");
    assertThat(query.getParameterMetaData().getParameterCount()).isEqualTo(1);
    assertThat(query.getMetaData().getColumnTypeName(1)).isEqualTo("BIGINT");
    assertThatThrownBy(query::executeQuery).hasMessage("Parameter 1 has no value.");
    assertThatThrownBy(() -> query.setInt(2, 7)).hasMessageContaining("no parameter 2");
    query.setInt(1, 7);
    assertThat(rows(query.executeQuery())).containsExactly("7");
    query.setNull(1, java.sql.Types.BIGINT);
    assertThat(rows(query.executeQuery())).isEmpty();
  }

  @Test
  void aTimeLimitStopsAJoinAndLeavesTheStatementUsable() throws SQLException {
    statement.setQueryTimeout(1);
    assertThatThrownBy(() -> statement.executeQuery(ENDLESS))
        .isInstanceOf(SQLTimeoutException.class);
    statement.setQueryTimeout(0);
    assertThat(rows(statement.executeQuery(NUMBERS))).hasSize(300);
  }

  @Test
  void cancelStopsAJoinButNotTheNextQuery() throws Exception {
    Future<SQLException> failure = runEndlessly();
    while (!failure.isDone()) {
      statement.cancel();
      Thread.sleep(20);
    }
    assertThat(failure.get().getSQLState()).isEqualTo("57014");
    statement.cancel();
    assertThat(rows(statement.executeQuery(NUMBERS))).hasSize(300);
  }

  @Test
  void closingTheConnectionStopsAnotherThreadsQuery() throws Exception {
    Future<SQLException> failure = runEndlessly();
    Thread.sleep(300);
    connection.close();
    assertThat(failure.get().getSQLState()).isIn("57014", "08003");
  }

  private Future<SQLException> runEndlessly() {
    return CompletableFuture.supplyAsync(
        () -> catchThrowableOfType(SQLException.class, () -> statement.executeQuery(ENDLESS)));
  }

  @Test
  void aCancelledResultKeepsFailingInsteadOfEndingEarly() throws SQLException {
    ResultSet result = statement.executeQuery(NUMBERS);
    result.next();
    statement.cancel();
    assertThatThrownBy(result::next).hasMessageContaining("cancelled");
    assertThatThrownBy(result::next).hasMessageContaining("cancelled");
  }

  @Test
  void cancelStopsALoadAndNothingOfItStays(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("long.xml");
    Files.writeString(file, "<a>" + "<b>text</b>".repeat(200_000) + "</a>");
    // A server goes on loading while the listener hears of it, so the load must outlast that.
    for (int i = 0; i < 500; i++) {
      Files.createLink(folder.resolve(i + ".xml"), file);
    }
    statement
        .unwrap(OxqlStatement.class)
        .setProgressListener(
            (done, all) -> {
              if (done > 0) {
                assertThatCode(statement::cancel).doesNotThrowAnyException();
              }
            });
    assertThatThrownBy(() -> statement.execute("LOAD '" + folder + "' INTO c"))
        .hasMessageContaining("cancelled");
    assertThat(database.rows("SELECT name FROM c_Document")).containsExactly("numbers");
  }

  @Test
  void rowsStream() throws SQLException {
    ResultSet result = statement.executeQuery("SELECT a.n FROM c.n a, c.n b, c.n c, c.n d, c.n e");
    assertThat(result.next()).isTrue();
  }

  @Test
  void aForwardResultKnowsWhereItIs() throws SQLException {
    assertThat(statement.executeQuery("SELECT n FROM c.n WHERE n < 0").isBeforeFirst()).isFalse();
    ResultSet result = statement.executeQuery(NUMBERS + " LIMIT 2");
    assertThat(result.isBeforeFirst()).isTrue();
    assertThatThrownBy(() -> result.getInt(1)).hasMessageContaining("next()");
    assertThat(result.next() && result.isFirst() && !result.isLast()).isTrue();
    assertThat(result.getInt("N")).isEqualTo(1);
    assertThat(result.next() && result.isLast()).isTrue();
    assertThat(result.getInt(1)).isEqualTo(2);
    assertThat(!result.next() && result.isAfterLast() && !result.next()).isTrue();
    assertThatThrownBy(result::previous).hasMessageContaining("TYPE_SCROLL_INSENSITIVE");
  }

  @Test
  void aScrollableResultMovesBothWays() throws SQLException {
    ResultSet result =
        connection
            .createStatement(ResultSet.TYPE_SCROLL_INSENSITIVE, ResultSet.CONCUR_READ_ONLY)
            .executeQuery("SELECT this FROM c.n ORDER BY n");
    assertThat(result.last()).isTrue();
    assertThat(result.getRow()).isEqualTo(300);
    assertThat(result.absolute(-299) && result.previous()).isTrue();
    assertThat(result.getString(1)).isEqualTo("<n>1</n>");
    assertThat(result.previous()).isFalse();
    result.afterLast();
    assertThat(result.relative(-2)).isTrue();
    assertThat(result.getString(1)).isEqualTo("<n>299</n>");
  }

  @Test
  void closeOnCompletionWaitsForTheClientToCloseTheResult() throws SQLException {
    statement.closeOnCompletion();
    ResultSet first = statement.executeQuery(NUMBERS);
    ResultSet second = statement.executeQuery(NUMBERS);
    assertThat(first.isClosed()).isTrue();
    assertThat(statement.isClosed()).isFalse();
    second.close();
    assertThat(statement.isClosed()).isTrue();
  }

  @Test
  void warningsOfALoadReachTheStatement(@TempDir Path folder) throws Exception {
    Files.writeString(folder.resolve("bad.xml"), "<a>");
    Files.writeString(folder.resolve("good.xml"), "<a/>");
    AtomicLong total = new AtomicLong();
    statement.unwrap(OxqlStatement.class).setProgressListener((done, all) -> total.set(all));
    assertThat(statement.executeUpdate("LOAD '" + folder + "' WITH (on_error = 'skip')"))
        .isEqualTo(1);
    assertThat(statement.getWarnings().getMessage()).contains("Skipped 1 file");
    assertThat(total).hasValue(7);
    statement.clearWarnings();
    assertThat((Throwable) statement.getWarnings()).isNull();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '=',
      quoteCharacter = '`',
      textBlock =
          """
          SELECT {d '2024-02-29'}, {t '10:15:00'}                     = 2024-02-29|10:15:00
          SELECT {ts '2024-02-29 10:15:00.25'}                        = 2024-02-29 10:15:00.25
          SELECT {fn UCASE({fn CONCAT('a', 'b')})}, {fn LENGTH('xy')} = AB|2
          SELECT {fn IFNULL(NULL, 1)}, {fn LOCATE('b', 'abc')}        = 1|2
          SELECT 'a%' LIKE 'a!%' {escape '!'}, '{escape }' -- {oj     = true|{escape }
          SELECT n FROM c.n ORDER BY n {limit 1 offset 4}             = 5
          SELECT COUNT(*) FROM {oj c.n a LEFT JOIN c.n b ON b.n < 0}  = 300
          SELECT COUNT(*) FROM (SELECT 1 FROM c.n WHERE 1 <> 1) Q_0;  = 0
          SELECT TRUE FROM c.n LIMIT 1                                = true
          """)
  void takesEscapesAndProbes(String sql, String row) {
    assertThat(database.row(sql)).isEqualTo(row);
  }

  @Test
  void runsUnderAForeignContextClassLoader() {
    Thread thread = Thread.currentThread();
    ClassLoader usual = thread.getContextClassLoader();
    thread.setContextClassLoader(ClassLoader.getPlatformClassLoader());
    try {
      assertThat(database.row("SELECT SUM(n % 7) FROM c.n WHERE n < 4")).isEqualTo("6");
      assertThat(thread.getContextClassLoader()).isSameAs(ClassLoader.getPlatformClassLoader());
    } finally {
      thread.setContextClassLoader(usual);
    }
  }
}
