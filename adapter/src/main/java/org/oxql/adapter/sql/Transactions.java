package org.oxql.adapter.sql;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.Settings;
import org.oxql.storage.Database;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.Snapshot;
import org.oxql.storage.Transaction;
import org.oxql.storage.Work;
import org.oxql.storage.catalog.Overlay;
import org.oxql.storage.catalog.OverlayTransaction;

/**
 * The transaction state of one session. A transaction takes the write turn at its first write;
 * until then each statement reads the latest committed state, and afterwards the transaction's own.
 *
 * <p>While the session is read-only, what it defines goes into an overlay that it alone sees.
 */
public final class Transactions {
  private final Database database;
  private final Settings settings;
  private volatile boolean autoCommit = true;
  private volatile boolean readOnly;
  private boolean begun;
  private @Nullable Transaction open;
  private Overlay overlay = Overlay.NONE;
  private Overlay committedOverlay = Overlay.NONE;

  /** Open only while a statement changes the overlay. */
  private @Nullable Transaction defining;

  public Transactions(Database database, Settings settings) {
    this.database = database;
    this.settings = settings;
  }

  public boolean autoCommit() {
    return autoCommit;
  }

  public synchronized void setAutoCommit(boolean on) {
    if (on && !autoCommit) {
      commit();
    }
    autoCommit = on;
  }

  public boolean isReadOnly() {
    return readOnly || settings.readOnly() || database.isReadOnly();
  }

  public void setReadOnly(boolean readOnly) {
    this.readOnly = readOnly;
  }

  /** Holds changes back until the next commit or rollback; false if that was already so. */
  public synchronized boolean begin() {
    boolean fresh = !begun;
    begun = true;
    return fresh;
  }

  /** What a statement reads. The caller closes it. */
  public synchronized Snapshot snapshot() {
    if (defining != null) {
      return defining.snapshot();
    }
    return isReadOnly() ? overlay.over(stored()) : stored();
  }

  private Snapshot stored() {
    return open == null ? database.snapshot() : open.snapshot();
  }

  /** As {@link #write}, for a statement that changes definitions and no data. */
  public synchronized <T> T define(Work work, Function<Transaction, T> statement) {
    Transaction batch = defining;
    if (batch != null) {
      return batch.atomically(() -> statement.apply(batch));
    }
    return isReadOnly() ? changeOverlay(statement) : write(work, statement);
  }

  private <T> T changeOverlay(Function<Transaction, T> statement) {
    try (Transaction own = new OverlayTransaction(stored(), overlay, next -> overlay = next)) {
      defining = own;
      T result = statement.apply(own);
      own.commit();
      if (autoCommit && !begun) {
        committedOverlay = overlay;
      }
      return result;
    } finally {
      defining = null;
    }
  }

  /** Runs one writing statement, which takes effect whole or not at all. */
  public synchronized <T> T write(Work work, Function<Transaction, T> statement) {
    if (isReadOnly()) {
      throw new OxqlException(
          ErrorCode.READ_ONLY,
          "The connection is read-only, so nothing was changed. Changes need a database folder"
              + " (jdbc:oxql:<folder>), opened without readOnly or served without --read-only.");
    }
    Transaction current = open;
    if (current != null) {
      return current.atomically(() -> statement.apply(current));
    }
    Transaction first = database.begin(settings.lockTimeout(), work);
    boolean kept = false;
    try {
      open = first;
      T result = statement.apply(first);
      if (autoCommit && !begun) {
        first.commit();
      } else {
        kept = true;
      }
      return result;
    } finally {
      // A first write that fails has changed nothing, so it gives the turn back.
      if (!kept) {
        open = null;
        first.close();
      }
    }
  }

  public synchronized void commit() {
    committedOverlay = overlay;
    try (Transaction ending = end()) {
      if (ending != null) {
        ending.commit();
      }
    }
  }

  public synchronized void rollback() {
    overlay = committedOverlay;
    Transaction ending = end();
    if (ending != null) {
      ending.close();
    }
  }

  private @Nullable Transaction end() {
    Transaction ending = open;
    open = null;
    begun = false;
    return ending;
  }
}
