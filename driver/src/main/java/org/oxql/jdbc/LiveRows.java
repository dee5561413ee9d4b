package org.oxql.jdbc;

import static java.util.Objects.requireNonNull;

import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.Rows;

/** The rows of a running query, read through the connection's gate. */
final class LiveRows implements RowCursor.Source {
  private final Gate gate;
  private final Rows rows;
  private final Execution execution;
  private final int width;
  private long remaining;
  private Gate.@Nullable Lease lease;
  private @Nullable SQLException failure;
  private boolean closed;

  /** Gives at most {@code maxRows} rows, or all if that is 0. */
  LiveRows(Gate gate, Rows rows, Execution execution, long maxRows) {
    this.gate = gate;
    this.rows = rows;
    this.execution = execution;
    this.width = rows.columns().size();
    this.remaining = maxRows == 0 ? Long.MAX_VALUE : maxRows;
  }

  Gate gate() {
    return gate;
  }

  Execution execution() {
    return execution;
  }

  /** The hold on the snapshot, which there is from the first lazy value on. */
  Gate.Lease lease() {
    return requireNonNull(lease);
  }

  @Override
  public @Nullable Object @Nullable [] fetch() throws SQLException {
    if (failure != null) {
      // Ending quietly would pass a part of the result off as the whole.
      throw failure;
    }
    try {
      @Nullable Object[] row = new Object[width];
      return gate.call(() -> read(row)) ? row : null;
    } catch (SQLException e) {
      failure = e;
      gate.cleanUp(this::finish);
      throw e;
    }
  }

  private boolean read(@Nullable Object[] row) throws SQLException {
    if (closed) {
      throw Errors.closed("result set");
    }
    execution.checkCancelled();
    if (remaining-- == 0 || !rows.next()) {
      finish();
      return false;
    }
    for (int i = 0; i < width; i++) {
      row[i] = rows.get(i);
      if (lease == null && Values.isLazy(row[i])) {
        lease = gate.lease(rows);
      }
    }
    return true;
  }

  private void finish() {
    if (!closed) {
      closed = true;
      execution.finish();
      rows.close();
    }
  }

  void close() throws SQLException {
    gate.cleanUp(this::finish);
    if (lease != null) {
      lease.drop();
    }
  }
}
