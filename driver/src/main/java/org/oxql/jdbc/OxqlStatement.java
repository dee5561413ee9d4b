package org.oxql.jdbc;

import java.sql.Statement;

/** What OXQL's statements offer beyond JDBC. Get it with {@link Statement#unwrap}. */
public interface OxqlStatement extends Statement {
  /** Hears how far a {@code LOAD} has come. */
  interface ProgressListener {
    void advanced(long bytesDone, long bytesTotal);
  }

  /** Sets the listener for the following executions. */
  void setProgressListener(ProgressListener listener);
}
