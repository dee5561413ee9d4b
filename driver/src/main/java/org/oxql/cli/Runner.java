package org.oxql.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.Session;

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

  /** Reads a script as UTF-8. Other bytes are an error, since a garbled query finds nothing. */
  static String read(InputStream in, String name) throws IOException {
    try {
      String text = UTF_8.newDecoder().decode(ByteBuffer.wrap(in.readAllBytes())).toString();
      return CharMatcher.is((char) 0xFEFF).trimLeadingFrom(text);
    } catch (CharacterCodingException e) {
      throw new IOException("The text in " + name + " is not UTF-8.", e);
    }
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
        String place = "In statement " + (i + 1) + " of " + statements.size() + ": ";
        throw new SQLException(place + e.getMessage(), e.getSQLState(), e);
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
