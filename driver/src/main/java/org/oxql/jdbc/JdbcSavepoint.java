package org.oxql.jdbc;

import java.sql.SQLException;
import java.sql.Savepoint;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.ErrorCode;

/**
 * A savepoint of one connection.
 *
 * @param id tells it apart from all others of the connection, whatever their names
 */
record JdbcSavepoint(TransactionCalls owner, int id, @Nullable String name) implements Savepoint {
  String sqlName() {
    return "jdbc_savepoint_" + id;
  }

  @Override
  public int getSavepointId() throws SQLException {
    if (name != null) {
      throw Errors.of(ErrorCode.WRONG_CALL, "A named savepoint has no id.");
    }
    return id;
  }

  @Override
  public String getSavepointName() throws SQLException {
    if (name == null) {
      throw Errors.of(ErrorCode.WRONG_CALL, "The savepoint has no name.");
    }
    return name;
  }
}
