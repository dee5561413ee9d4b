package org.oxql.jdbc;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableBiMap;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.Result;
import org.oxql.adapter.Rows;
import org.oxql.adapter.Session;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.Work;

/**
 * JDBC's isolation levels and savepoints, said in SQL, so that they agree with what the user says
 * in SQL and need nothing of a server's protocol. Used inside the connection's gate.
 */
final class TransactionCalls {
  private static final ImmutableBiMap<Integer, String> LEVELS =
      ImmutableBiMap.of(
          Connection.TRANSACTION_READ_COMMITTED, "READ COMMITTED",
          Connection.TRANSACTION_REPEATABLE_READ, "REPEATABLE READ",
          Connection.TRANSACTION_SERIALIZABLE, "SERIALIZABLE");

  private final Session session;
  private int savepoints;

  TransactionCalls(Session session) {
    this.session = session;
  }

  static boolean supports(int level) {
    return LEVELS.containsKey(level);
  }

  int isolation() {
    try (Rows rows = (Rows) run("SHOW TRANSACTION ISOLATION LEVEL")) {
      rows.next();
      String level = Ascii.toUpperCase(String.valueOf(rows.get(0)));
      return LEVELS.inverse().getOrDefault(level, Connection.TRANSACTION_READ_COMMITTED);
    } catch (OxqlException failure) {
      requireOlderServer(failure);
      return Connection.TRANSACTION_READ_COMMITTED;
    }
  }

  /** As JDBC allows, a level that is too low gives way to the lowest that there is. */
  void setIsolation(int level, Consumer<String> warnings) throws SQLException {
    boolean tooLow =
        level == Connection.TRANSACTION_NONE || level == Connection.TRANSACTION_READ_UNCOMMITTED;
    int given = tooLow ? Connection.TRANSACTION_READ_COMMITTED : level;
    if (!supports(given)) {
      throw Errors.of(ErrorCode.BAD_OPTION, level + " is not an isolation level.");
    }
    try {
      run("SET SESSION CHARACTERISTICS AS TRANSACTION ISOLATION LEVEL " + LEVELS.get(given));
    } catch (OxqlException failure) {
      requireOlderServer(failure);
      if (given != Connection.TRANSACTION_READ_COMMITTED) {
        warnings.accept("The isolation level stays READ COMMITTED: this server has no other.");
      }
    }
  }

  /** A server that has only one level does not know the statements about levels. */
  private static void requireOlderServer(OxqlException failure) {
    if (failure.code() != ErrorCode.SYNTAX) {
      throw failure;
    }
  }

  Savepoint setSavepoint(@Nullable String name) {
    JdbcSavepoint savepoint = new JdbcSavepoint(this, ++savepoints, name);
    run("SAVEPOINT " + savepoint.sqlName());
    return savepoint;
  }

  void rollback(@Nullable Savepoint savepoint) throws SQLException {
    run("ROLLBACK TO SAVEPOINT " + sqlName(savepoint));
  }

  void release(@Nullable Savepoint savepoint) throws SQLException {
    run("RELEASE SAVEPOINT " + sqlName(savepoint));
  }

  private String sqlName(@Nullable Savepoint savepoint) throws SQLException {
    if (savepoint instanceof JdbcSavepoint own && own.owner() == this) {
      return own.sqlName();
    }
    throw Errors.of(ErrorCode.UNKNOWN_SAVEPOINT, "The savepoint is not one of this connection.");
  }

  private Result run(String sql) {
    return session.prepare(sql).execute(List.of(), new Work());
  }
}
