package org.oxql.storage.store;

import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.rocksdb.RocksDBException;
import org.rocksdb.Status;

/** Turns failures of RocksDB and of the file system into errors for users. */
public final class Failures {
  private Failures() {}

  static OxqlException of(Path folder, RocksDBException cause) {
    Status status = cause.getStatus();
    String detail = String.valueOf(cause.getMessage());
    if ((status != null && status.getCode() == Status.Code.Corruption)
        || detail.contains("No such file")
        || detail.contains("does not exist")) {
      return damaged(folder, detail, cause);
    }
    boolean full = status != null && status.getSubCode() == Status.SubCode.NoSpace;
    return full ? full(folder, cause) : inputOutput(folder, cause);
  }

  public static OxqlException damaged(Path folder, String detail, @Nullable Throwable cause) {
    return new OxqlException(
        ErrorCode.DAMAGED,
        "The database at %s is damaged: %s. Restore it from a backup.".formatted(folder, detail),
        cause);
  }

  public static OxqlException inputOutput(Path folder, Exception cause) {
    String detail = String.valueOf(cause.getMessage());
    if (detail.contains("No space left") || detail.contains("not enough space")) {
      return full(folder, cause);
    }
    if (cause instanceof AccessDeniedException) {
      detail = "access to " + detail + " is denied";
    }
    return new OxqlException(
        ErrorCode.INPUT_OUTPUT,
        "Cannot read or write the database at %s: %s.".formatted(folder, detail),
        cause);
  }

  private static OxqlException full(Path folder, Exception cause) {
    return new OxqlException(
        ErrorCode.DISK_FULL,
        "The disk that holds %s is full. Nothing that was committed is lost; free some space, or drop a collection, and try again."
            .formatted(folder),
        cause);
  }
}
