package org.oxql.cli;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.Session;
import org.oxql.script.Scripts;

/** Runs the statements of a script one by one, prints their results and stops at a failure. */
final class Runner {
  private final Connection connection;
  private final Output output;
  private final Streams streams;
  private volatile @Nullable Statement running;
  private boolean timed;

  Runner(Connection connection, Output output, Streams streams) {
    this.connection = connection;
    this.output = output;
    this.streams = streams;
  }

  boolean toggleTiming() {
    timed = !timed;
    return timed;
  }

  void run(String script) throws SQLException, IOException {
    List<String> statements = Session.split(script);
    if (statements.size() == 1) {
      runOne(script);
      return;
    }
    for (int i = 0; i < statements.size(); i++) {
      try {
        runOne(statements.get(i));
      } catch (SQLException e) {
        throw Scripts.failureAt(i, statements.size(), e);
      }
    }
  }

  /** Stops the running statement; for other threads. */
  void cancel() {
    Statement statement = running;
    try {
      if (statement != null) {
        statement.cancel();
      }
    } catch (SQLException e) {
      streams.report(e);
    }
  }

  private void runOne(String sql) throws SQLException, IOException {
    long start = System.nanoTime();
    try (Statement statement = connection.createStatement()) {
      running = statement;
      String summary;
      try {
        summary = execute(statement, sql);
      } finally {
        streams.out().flush();
        streams.warn(statement.getWarnings());
      }
      long millis = Duration.ofNanos(System.nanoTime() - start).toMillis();
      if (output.format() == Format.TABLE || timed) {
        streams.note("(" + summary + (timed ? ", " + millis + " ms)" : ")"));
      }
    } finally {
      running = null;
    }
  }

  private String execute(Statement statement, String sql) throws SQLException, IOException {
    boolean hasRows;
    try (LoadProgress progress = new LoadProgress(streams)) {
      progress.follow(statement);
      hasRows = statement.execute(sql);
    }
    if (hasRows) {
      return Display.count(output.printer(streams).print(statement.getResultSet()), "row");
    }
    long count = statement.getLargeUpdateCount();
    return count == 0 ? "done" : String.format(Locale.ROOT, "%,d changed", count);
  }
}
