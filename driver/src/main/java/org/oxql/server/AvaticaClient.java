package org.oxql.server;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.calcite.avatica.Meta;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;

/** The server's end of a connection of an Avatica client: its statements and their results. */
final class AvaticaClient extends Client {
  private final String id;
  private final Duration idleTimeout;
  private final Map<Integer, Statement> statements = new ConcurrentHashMap<>();
  private final Map<Integer, AvaticaRows> results = new HashMap<>();
  private int lastNumber;

  AvaticaClient(String id, Connection connection, Duration idleTimeout) {
    super(connection);
    this.id = id;
    this.idleTimeout = idleTimeout;
  }

  int add(Statement statement) throws SQLException {
    if (statements.size() >= Clients.MOST_OPEN) {
      statement.close();
    }
    Clients.checkRoom(statements.size(), "statements");
    statements.put(++lastNumber, statement);
    return lastNumber;
  }

  <T extends Statement> T statement(int number, Class<T> kind) {
    Statement statement = statements.get(number);
    if (!kind.isInstance(statement)) {
      throw new OxqlException(ErrorCode.OBJECT_CLOSED, "The statement is closed.");
    }
    return kind.cast(statement);
  }

  /** What a statement has just given: its count, or its first rows. */
  Meta.ExecuteResult outcome(int number, int firstRows) throws SQLException {
    results.remove(number);
    Statement statement = statement(number, Statement.class);
    ResultSet result = statement.getResultSet();
    if (result == null) {
      return new Meta.ExecuteResult(
          List.of(Meta.MetaResultSet.count(id, number, statement.getLargeUpdateCount())));
    }
    AvaticaRows rows = new AvaticaRows(result);
    results.put(number, rows);
    return new Meta.ExecuteResult(
        List.of(
            Meta.MetaResultSet.create(
                id, number, true, rows.signature(), rows.fetch(0, firstRows))));
  }

  Meta.Frame fetch(int number, long offset, int count) throws SQLException {
    AvaticaRows rows = results.get(number);
    if (rows == null) {
      throw new OxqlException(ErrorCode.OBJECT_CLOSED, "The result is closed.");
    }
    return rows.fetch(offset, count);
  }

  /** A listing of metadata, which is sent whole. */
  Meta.MetaResultSet listing(ResultSet result) throws SQLException {
    AvaticaRows rows = new AvaticaRows(result);
    return Meta.MetaResultSet.create(id, ++lastNumber, true, rows.signature(), rows.all());
  }

  boolean close(int number) throws SQLException {
    results.remove(number);
    try (Statement statement = statements.remove(number)) {
      return statement != null;
    }
  }

  @Override
  void interrupt() {
    for (Statement statement : statements.values()) {
      try {
        statement.cancel();
      } catch (SQLException closedMeanwhile) {
        // Then it is not running.
      }
    }
  }

  /** These clients send no signs of life, so a running statement has to count as one. */
  @Override
  boolean isAbandoned() {
    return !isBusy() && isSilentFor(idleTimeout);
  }
}
