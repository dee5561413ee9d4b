package org.oxql.server.console;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import java.io.IOException;
import java.io.Writer;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.Session;
import org.oxql.print.CsvPrinter;
import org.oxql.script.Scripts;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;

/** The editor's requests: running SQL or XML-QL, its further pages, its plan and its CSV. */
final class Editor {
  private static final int MOST_WARNINGS = 50;

  enum Language {
    SQL,
    XMLQL
  }

  /**
   * What a script did.
   *
   * @param sql its last statement if that is a query, for asking for further pages
   * @param changed the sum of its update counts
   */
  record Outcome(
      @Nullable String sql,
      @Nullable Grid grid,
      long changed,
      List<String> warnings,
      long millis) {}

  /** An XML-QL query also has the {@code sql} that it is translated to. */
  record Explained(String plan, @Nullable String sql) {}

  private final Queries queries;
  private final Form form;
  private final boolean isXmlQl;
  private final List<String> warnings = new ArrayList<>();
  private long changed;
  private boolean ranCommands;

  Editor(Queries queries, Form form) {
    this.queries = queries;
    this.form = form;
    this.isXmlQl = form.choice("language", Language.SQL) == Language.XMLQL;
  }

  Outcome run() throws SQLException {
    long start = System.nanoTime();
    List<String> statements = statements();
    Grid grid = executeAll(statements);
    if (ranCommands && isInTransaction()) {
      throw new OxqlException(
          ErrorCode.INVALID_TRANSACTION_STATE,
          "The transaction was rolled back, because the script does not end it. Add COMMIT.");
    }
    long millis = Duration.ofNanos(System.nanoTime() - start).toMillis();
    String sql = grid == null ? null : Iterables.getLast(statements);
    return new Outcome(sql, grid, changed, warnings, millis);
  }

  private @Nullable Grid executeAll(List<String> statements) throws SQLException {
    Grid grid = null;
    int done = 0;
    try {
      for (; done < statements.size(); done++) {
        grid = execute(statements.get(done));
      }
      return grid;
    } catch (SQLException e) {
      throw statements.size() == 1 ? e : Scripts.failureAt(done, statements.size(), e);
    } finally {
      queries.remember(statements.subList(0, done));
    }
  }

  private @Nullable Grid execute(String sql) throws SQLException {
    try (PreparedStatement statement = queries.prepare(sql)) {
      Grid grid = null;
      if (statement.execute()) {
        grid = Grid.read(statement.getResultSet(), form.number("offset", 0));
      } else {
        changed += statement.getLargeUpdateCount();
        ranCommands = true;
      }
      SQLWarning warning = statement.getWarnings();
      for (;
          warning != null && warnings.size() < MOST_WARNINGS;
          warning = warning.getNextWarning()) {
        warnings.add(String.valueOf(warning.getMessage()));
      }
      return grid;
    }
  }

  /** JDBC has no way to ask, but BEGIN warns if a transaction has begun already. */
  private boolean isInTransaction() throws SQLException {
    try (PreparedStatement begin = queries.connection().prepareStatement("BEGIN")) {
      begin.execute();
      return begin.getWarnings() != null;
    }
  }

  Explained plan() throws SQLException, IOException {
    String translated = null;
    if (isXmlQl) {
      translated =
          queries.list("SELECT XMLQL_TO_SQL(?)", row -> row.getString(1), form.text("text")).get(0);
    }
    String sql = "EXPLAIN " + (translated != null ? translated : soleStatement());
    return new Explained(String.join("\n", queries.list(sql, row -> row.getString(1))), translated);
  }

  void csv(Reply reply) throws SQLException, IOException {
    try (PreparedStatement statement = queries.prepare(soleStatement())) {
      // A download may take long, and ends by itself when its reader leaves.
      statement.setQueryTimeout(0);
      ResultSet rows = statement.executeQuery();
      Writer out = reply.textDownload("text/csv; charset=utf-8");
      new CsvPrinter(out, true).print(rows);
      out.flush();
    }
  }

  /** The result of an XML-QL query, whatever the form says of the language. */
  void xml(Reply reply) throws SQLException, IOException {
    try (PreparedStatement statement = queries.prepare(xmlQlAsSql())) {
      statement.setQueryTimeout(0);
      ResultSet rows = statement.executeQuery();
      rows.next();
      Writer out = reply.textDownload("application/xml; charset=utf-8");
      requireNonNull(Queries.xml(rows, 1)).writeTo(out);
      out.flush();
    }
  }

  private String xmlQlAsSql() {
    return "SELECT this FROM TABLE(XMLQL(" + Sql.literal(form.text("text")) + "))";
  }

  private String soleStatement() {
    List<String> statements = statements();
    if (statements.size() > 1) {
      throw Form.invalid("This works on one query. Select one of the statements.");
    }
    return statements.get(0);
  }

  private List<String> statements() {
    if (isXmlQl) {
      return List.of(xmlQlAsSql());
    }
    String text = form.text("text");
    List<String> statements = Session.split(text);
    if (statements.isEmpty()) {
      throw Form.invalid("There is no statement to run.");
    }
    // Unsplit, so that the lines and columns of an error are those of the editor.
    return statements.size() == 1 ? List.of(text) : statements;
  }
}
