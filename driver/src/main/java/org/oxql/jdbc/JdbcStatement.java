package org.oxql.jdbc;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.Prepared;
import org.oxql.adapter.Result;
import org.oxql.adapter.Rows;
import org.oxql.adapter.Session;
import org.oxql.storage.ErrorCode;

/**
 * Runs SQL and hands out what comes of it. A text may hold several statements, which run in turn.
 */
class JdbcStatement extends StatementSettings {
  private static final long NO_COUNT = -1;

  /** What the calling method can return. */
  enum Expected {
    ROWS,
    COUNT,
    ANYTHING;

    /** Refuses before anything has run. */
    void check(Prepared prepared) throws SQLException {
      if (this == ROWS && !prepared.isQuery()) {
        throw Errors.of(
            ErrorCode.WRONG_CALL,
            "The statement gives no rows, so it was not run. Use execute or executeUpdate.");
      }
      if (this == COUNT && prepared.isQuery()) {
        throw Errors.of(
            ErrorCode.WRONG_CALL,
            "The statement gives rows, so it was not run. Use execute or executeQuery.");
      }
    }
  }

  /** The body of one call of an execute method. */
  interface Run {
    void run(Execution first) throws SQLException, IOException;
  }

  private record Outcome(@Nullable JdbcResultSet rows, long count) {}

  private final JdbcConnection connection;
  private final Deque<Outcome> outcomes = new ArrayDeque<>();
  private final List<JdbcResultSet> openResults = new CopyOnWriteArrayList<>();
  private final Queue<Execution> executions = new ConcurrentLinkedQueue<>();
  private final List<Long> generatedKeys = new ArrayList<>();
  private final List<String> batch = new ArrayList<>();
  private volatile boolean cancelled;
  private volatile boolean closed;

  JdbcStatement(JdbcConnection connection, boolean scrollable, boolean poolable) {
    super(scrollable, poolable);
    this.connection = connection;
  }

  final Gate gate() {
    return connection.gate();
  }

  @Override
  final void checkOpen() throws SQLException {
    gate().checkOpen();
    if (closed) {
      throw Errors.closed("statement");
    }
  }

  /** Throws in a prepared statement, which must not be given other SQL. */
  void checkTakesText() throws SQLException {}

  /** Drops what the last execution left, and runs anew. */
  final void start(Run run) throws SQLException {
    checkOpen();
    cancelled = false;
    gate()
        .run(
            () -> {
              closeResults();
              outcomes.clear();
              generatedKeys.clear();
              executions.clear();
              gate().releaseAbandoned();
              run.run(nextExecution());
            });
  }

  private Execution nextExecution() throws SQLException {
    Execution execution = newExecution();
    executions.add(execution);
    if (cancelled) {
      execution.cancel();
    }
    checkOpen();
    return execution;
  }

  /** Runs one statement inside the gate. A query's first row is fetched, so that it fails here. */
  final void run(
      Prepared prepared, List<@Nullable Object> values, Expected expected, Execution execution)
      throws SQLException {
    expected.check(prepared);
    execution.work().check();
    Result result = prepared.execute(values, execution.work());
    if (result instanceof Rows rows) {
      LiveRows live = new LiveRows(gate(), rows, execution, getLargeMaxRows());
      RowCursor cursor = new RowCursor(live, getResultSetType() != ResultSet.TYPE_FORWARD_ONLY);
      cursor.has(1);
      JdbcResultSet resultSet = new JdbcResultSet(rows.columns(), cursor, this, live);
      openResults.add(resultSet);
      outcomes.add(new Outcome(resultSet, NO_COUNT));
    } else {
      addUpdate((Result.Update) result);
    }
  }

  final void addUpdate(Result.Update update) {
    outcomes.add(new Outcome(null, update.count()));
    generatedKeys.addAll(update.generatedKeys());
  }

  private void runText(String sql, Expected expected) throws SQLException {
    checkTakesText();
    start(first -> runAll(statementsOf(JdbcConnection.required(sql), expected), expected, first));
  }

  private List<String> statementsOf(String sql, Expected expected) {
    if (sql.indexOf(';') < 0 || expected == Expected.ROWS) {
      return List.of(sql);
    }
    List<String> statements = Session.split(sql);
    // A single statement keeps its surroundings, so that errors name the client's line and column.
    return statements.size() > 1 ? statements : List.of(sql);
  }

  private void runAll(List<String> statements, Expected expected, Execution first)
      throws SQLException {
    for (int i = 0; i < statements.size(); i++) {
      Prepared prepared = connection.session().prepare(translate(statements.get(i)));
      if (!prepared.parameters().isEmpty()) {
        throw Errors.of(
            ErrorCode.BAD_PARAMETER,
            "The statement has a parameter (?). Run it with prepareStatement and give it a value.");
      }
      run(prepared, List.of(), expected, i == 0 ? first : nextExecution());
    }
  }

  /** Takes the update counts of the last execution. */
  final long[] batchCounts() {
    long[] counts = outcomes.stream().mapToLong(Outcome::count).toArray();
    outcomes.clear();
    return counts;
  }

  static BatchUpdateException batchFailure(SQLException cause, long[] counts) {
    BatchUpdateException failure =
        new BatchUpdateException(cause.getMessage(), cause.getSQLState(), 0, counts, cause);
    failure.setNextException(cause);
    return failure;
  }

  private void closeResults() throws SQLException {
    for (JdbcResultSet result : openResults) {
      discard(result);
    }
  }

  /** Closes a result without setting off {@link #closeOnCompletion}. */
  private void discard(JdbcResultSet result) throws SQLException {
    openResults.remove(result);
    result.close();
  }

  final void resultClosed(JdbcResultSet result) throws SQLException {
    if (openResults.remove(result)
        && openResults.isEmpty()
        && !isClosed()
        && isCloseOnCompletion()) {
      close();
    }
  }

  @Override
  public void cancel() {
    cancelled = true;
    executions.forEach(Execution::cancel);
  }

  @Override
  public boolean isClosed() {
    return closed || gate().isClosed();
  }

  /** Stops the statement if another thread is running it. Values handed out stay readable. */
  final void interrupt() {
    if (gate().isBusyElsewhere()) {
      cancel();
    }
  }

  @Override
  public void close() throws SQLException {
    if (closed) {
      return;
    }
    closed = true;
    interrupt();
    gate().cleanUp(this::closeResults);
    connection.statementClosed(this);
  }

  @Override
  public boolean execute(String sql) throws SQLException {
    runText(sql, Expected.ANYTHING);
    return getResultSet() != null;
  }

  @Override
  public ResultSet executeQuery(String sql) throws SQLException {
    runText(sql, Expected.ROWS);
    return requireNonNull(getResultSet());
  }

  @Override
  public int executeUpdate(String sql) throws SQLException {
    return narrow(executeLargeUpdate(sql));
  }

  @Override
  public long executeLargeUpdate(String sql) throws SQLException {
    runText(sql, Expected.COUNT);
    return getLargeUpdateCount();
  }

  @Override
  public boolean execute(String sql, int autoGeneratedKeys) throws SQLException {
    return execute(sql);
  }

  @Override
  public boolean execute(String sql, int[] keyColumns) throws SQLException {
    return execute(sql);
  }

  @Override
  public boolean execute(String sql, String[] keyColumns) throws SQLException {
    return execute(sql);
  }

  @Override
  public int executeUpdate(String sql, int autoGeneratedKeys) throws SQLException {
    return executeUpdate(sql);
  }

  @Override
  public int executeUpdate(String sql, int[] keyColumns) throws SQLException {
    return executeUpdate(sql);
  }

  @Override
  public int executeUpdate(String sql, String[] keyColumns) throws SQLException {
    return executeUpdate(sql);
  }

  @Override
  public long executeLargeUpdate(String sql, int autoGeneratedKeys) throws SQLException {
    return executeLargeUpdate(sql);
  }

  @Override
  public long executeLargeUpdate(String sql, int[] keyColumns) throws SQLException {
    return executeLargeUpdate(sql);
  }

  @Override
  public long executeLargeUpdate(String sql, String[] keyColumns) throws SQLException {
    return executeLargeUpdate(sql);
  }

  @Override
  public void addBatch(String sql) throws SQLException {
    checkOpen();
    checkTakesText();
    batch.add(JdbcConnection.required(sql));
  }

  @Override
  public void clearBatch() throws SQLException {
    checkOpen();
    batch.clear();
  }

  @Override
  public int[] executeBatch() throws SQLException {
    return Arrays.stream(executeLargeBatch()).mapToInt(JdbcStatement::narrow).toArray();
  }

  @Override
  public long[] executeLargeBatch() throws SQLException {
    checkOpen();
    List<String> statements = List.copyOf(batch);
    batch.clear();
    try {
      start(first -> runAll(statements, Expected.COUNT, first));
      return batchCounts();
    } catch (SQLException e) {
      throw batchFailure(e, batchCounts());
    }
  }

  @Override
  public @Nullable ResultSet getResultSet() throws SQLException {
    checkOpen();
    return outcomes.isEmpty() ? null : outcomes.getFirst().rows();
  }

  @Override
  public int getUpdateCount() throws SQLException {
    return narrow(getLargeUpdateCount());
  }

  @Override
  public long getLargeUpdateCount() throws SQLException {
    checkOpen();
    return outcomes.isEmpty() ? NO_COUNT : outcomes.getFirst().count();
  }

  @Override
  public boolean getMoreResults() throws SQLException {
    return getMoreResults(CLOSE_CURRENT_RESULT);
  }

  @Override
  public boolean getMoreResults(int current) throws SQLException {
    checkOpen();
    Errors.checkArgument(
        current >= CLOSE_CURRENT_RESULT && current <= CLOSE_ALL_RESULTS, "choice", current);
    Outcome done = outcomes.poll();
    if (current == CLOSE_ALL_RESULTS) {
      for (JdbcResultSet result : openResults) {
        if (!outcomes.contains(new Outcome(result, NO_COUNT))) {
          discard(result);
        }
      }
    } else if (current == CLOSE_CURRENT_RESULT && done != null && done.rows() != null) {
      discard(done.rows());
    }
    return getResultSet() != null;
  }

  @Override
  public ResultSet getGeneratedKeys() throws SQLException {
    checkOpen();
    Listing keys = Listing.of("doc_id:long");
    generatedKeys.forEach(keys::add);
    return keys.toResultSet();
  }

  @Override
  public @Nullable SQLWarning getWarnings() throws SQLException {
    checkOpen();
    return Errors.warnings(
        executions.stream().flatMap(execution -> execution.warnings().stream()).toList());
  }

  @Override
  public void clearWarnings() throws SQLException {
    checkOpen();
    executions.forEach(Execution::clearWarnings);
  }

  @Override
  public Connection getConnection() throws SQLException {
    checkOpen();
    return connection;
  }
}
