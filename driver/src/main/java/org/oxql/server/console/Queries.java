package org.oxql.server.console;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.Session;
import org.oxql.adapter.XmlColumns;
import org.oxql.adapter.XmlValue;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.document.XmlNode;

/** One request's connection. Its statements can be stopped from another thread. */
final class Queries implements AutoCloseable {
  private static final Duration LONGEST = Duration.ofMinutes(10);

  /** Makes something of a result, or of its current row. */
  interface Reading<T> {
    T read(ResultSet rows) throws SQLException, IOException;
  }

  private final Connection connection;
  private final OwnDefinitions definitions;
  private volatile @Nullable Statement latest;
  private volatile boolean stopped;

  Queries(Connection connection, OwnDefinitions definitions) {
    this.connection = connection;
    this.definitions = definitions;
  }

  /** Makes the new connection as the visitor left the last one. */
  void resume() throws SQLException {
    // The server's xml_columns is for its JDBC clients; the grid reads only the start of XML.
    connection.unwrap(Session.class).setXmlColumns(XmlColumns.XML);
    definitions.repeat(this);
  }

  /** Keeps for later requests what these statements defined, unless the database does. */
  void remember(List<String> succeeded) throws SQLException {
    if (connection.isReadOnly()) {
      definitions.remember(succeeded);
    }
  }

  /** An XML value of the current row, of which nothing has been read. Valid while the rows are. */
  static @Nullable XmlValue xml(ResultSet rows, int column) throws SQLException {
    return rows.getObject(column, XmlValue.class);
  }

  static XmlNode node(ResultSet rows, String label) throws SQLException {
    return requireNonNull(xml(rows, rows.findColumn(label))).node();
  }

  Connection connection() {
    return connection;
  }

  PreparedStatement prepare(String sql) throws SQLException {
    PreparedStatement statement = connection.prepareStatement(sql);
    latest = statement;
    if (stopped) {
      statement.close();
      throw new OxqlException(ErrorCode.CANCELLED, "The statement was cancelled.");
    }
    // A page that was closed cannot stop its statement any more.
    statement.setQueryTimeout((int) LONGEST.toSeconds());
    return statement;
  }

  <T> T read(String sql, Reading<T> whole, Object... parameters) throws SQLException, IOException {
    try (PreparedStatement statement = prepare(sql)) {
      for (int i = 0; i < parameters.length; i++) {
        statement.setObject(i + 1, parameters[i]);
      }
      try (ResultSet rows = statement.executeQuery()) {
        return whole.read(rows);
      }
    }
  }

  <T> List<T> list(String sql, Reading<T> row, Object... parameters)
      throws SQLException, IOException {
    Reading<List<T>> all =
        rows -> {
          List<T> items = new ArrayList<>();
          while (rows.next()) {
            items.add(row.read(rows));
          }
          return items;
        };
    return read(sql, all, parameters);
  }

  /** The number that a query of one row and one column gives. */
  long count(String sql, Object... parameters) throws SQLException, IOException {
    return list(sql, row -> row.getLong(1), parameters).get(0);
  }

  void stop() throws SQLException {
    stopped = true;
    Statement statement = latest;
    try {
      if (statement != null) {
        statement.cancel();
      }
    } catch (SQLException e) {
      if (!statement.isClosed()) {
        throw e;
      }
    }
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
