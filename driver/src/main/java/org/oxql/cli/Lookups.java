package org.oxql.cli;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs the queries that describe a database. They may read much, so they can be stopped. */
final class Lookups {
  /** Makes something of a result, or of its current row. */
  interface Reading<T> {
    T read(ResultSet rows) throws SQLException;
  }

  private final Connection connection;
  private volatile @Nullable Statement running;

  Lookups(Connection connection) {
    this.connection = connection;
  }

  Connection connection() {
    return connection;
  }

  <T> T read(String sql, Reading<T> whole, String... parameters) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      running = statement;
      for (int i = 0; i < parameters.length; i++) {
        statement.setString(i + 1, parameters[i]);
      }
      return whole.read(statement.executeQuery());
    } finally {
      running = null;
    }
  }

  <T> List<T> list(String sql, Reading<T> row, String... parameters) throws SQLException {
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

  long rowCount(TableInfo table) throws SQLException {
    return list("SELECT COUNT(*) FROM " + table.sqlName(), row -> row.getLong(1)).get(0);
  }

  /** Stops the running query; for other threads. */
  void cancel() {
    Statement statement = running;
    try {
      if (statement != null) {
        statement.cancel();
      }
    } catch (SQLException closedMeanwhile) {
      // Then it is not running.
    }
  }
}
