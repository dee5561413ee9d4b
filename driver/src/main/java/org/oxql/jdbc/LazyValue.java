package org.oxql.jdbc;

import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.ErrorCode;

/** A value of a result that reads from the result's snapshot until it is freed. */
abstract class LazyValue {
  private final Gate.Lease lease;
  private boolean freed;

  LazyValue(Gate.Lease lease) {
    this.lease = lease.share();
  }

  /** Runs a read of the store while the snapshot is certain to be there. */
  final <T extends @Nullable Object> T read(Errors.Call<T> call) throws SQLException {
    return lease
        .gate()
        .call(
            () -> {
              if (freed) {
                throw Errors.of(ErrorCode.OBJECT_CLOSED, "The value has been freed.");
              }
              return call.run();
            });
  }

  final boolean belongsTo(Gate gate) {
    return lease.gate().equals(gate);
  }

  public void free() throws SQLException {
    lease
        .gate()
        .cleanUp(
            () -> {
              if (!freed) {
                freed = true;
                lease.drop();
              }
            });
  }
}
