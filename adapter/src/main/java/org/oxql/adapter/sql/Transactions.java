package org.oxql.adapter.sql;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.Settings;
import org.oxql.adapter.sql.Savepoints.Savepoint;
import org.oxql.storage.Database;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.Snapshot;
import org.oxql.storage.Transaction;
import org.oxql.storage.Work;
import org.oxql.storage.catalog.Overlay;
import org.oxql.storage.catalog.OverlayTransaction;

/**
 * The transaction state of one session. A transaction takes the write turn at its first write, and
 * from then on reads its own state. Until then each statement reads the latest committed state, or
 * at a higher isolation level one {@link PinnedSnapshot}.
 *
 * <p>While the session is read-only, what it defines goes into an overlay that it alone sees.
 */
public final class Transactions {
  private final Database database;
  private final Settings settings;
  private final Savepoints savepoints = new Savepoints();
  private volatile boolean autoCommit = true;
  private volatile boolean readOnly;
  private TransactionModes sessionModes = TransactionModes.NONE;
  private TransactionModes ownModes = TransactionModes.NONE;
  private boolean begun;

  /** Whether the transaction has read or written, so that it is too late for another level. */
  private boolean underWay;

  private @Nullable PinnedSnapshot pinned;
  private @Nullable Transaction open;

  /** The state in which {@link #open} got the turn. */
  private @Nullable Snapshot beforeWrites;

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

  /** False while each statement commits by itself. */
  public synchronized boolean inTransaction() {
    return begun || !autoCommit;
  }

  /** Holds changes back until the next commit or rollback; false if it was told so already. */
  public synchronized boolean begin(TransactionModes modes) {
    setModes(modes);
    boolean fresh = !begun;
    begun = true;
    return fresh;
  }

  public synchronized Isolation isolation() {
    return requireNonNullElse(ownModes.orElse(sessionModes).isolation(), Isolation.READ_COMMITTED);
  }

  /** Sets modes until the transaction ends. */
  public synchronized void setModes(TransactionModes modes) {
    if (underWay && modes.isolation() != null && modes.isolation() != isolation()) {
      throw new OxqlException(
          ErrorCode.TRANSACTION_UNDER_WAY,
          "The isolation level must be set before a transaction's first query or change."
              + " COMMIT or ROLLBACK first.");
    }
    ownModes = modes.orElse(ownModes);
  }

  /** Sets the modes of all transactions that have none of their own, the present one included. */
  public synchronized void setSessionModes(TransactionModes modes) {
    sessionModes = modes.orElse(sessionModes);
  }

  /** What a statement would read, for describing it or the tables. The caller closes it. */
  public synchronized Snapshot snapshot() {
    if (defining != null) {
      return defining.snapshot();
    }
    return isReadOnly() ? overlay.over(stored()) : stored();
  }

  /** What a statement reads, as a part of the transaction. The caller closes it. */
  public synchronized Snapshot read(Work work) {
    underWay = inTransaction();
    if (underWay && open == null && pinned == null && isolation().pinsSnapshot()) {
      pinned = new PinnedSnapshot(database.snapshot());
      ownModes = new TransactionModes(isolation(), ownModes.readOnly());
    }
    if (pinned != null && open == null) {
      work.setReads(pinned);
    }
    return snapshot();
  }

  /** As {@link #read}, having taken the writer's turn. */
  public synchronized Snapshot readForUpdate(Work work, Duration patience) {
    return write(work, patience, Transaction::snapshot);
  }

  private Snapshot stored() {
    if (open != null) {
      return open.snapshot();
    }
    return pinned == null ? database.snapshot() : pinned.retain();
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
      if (!inTransaction()) {
        committedOverlay = overlay;
      }
      return result;
    } finally {
      defining = null;
    }
  }

  /** Runs one writing statement, which takes effect whole or not at all. */
  public synchronized <T> T write(Work work, Function<Transaction, T> statement) {
    return write(work, settings.lockTimeout(), statement);
  }

  private <T> T write(Work work, Duration patience, Function<Transaction, T> statement) {
    checkWritable();
    boolean first = open == null;
    Transaction current = open == null ? takeTurn(work, patience) : open;
    // A first write that fails has changed nothing, so it gives the turn back. At the higher levels
    // its failure counts as a read, such as that a name is taken, and has to stay true.
    boolean keepsTurn = !first || (inTransaction() && isolation().pinsSnapshot());
    try {
      T result = current.atomically(() -> statement.apply(current));
      if (first && !inTransaction()) {
        commit();
      } else {
        keepsTurn = true;
      }
      return result;
    } finally {
      if (keepsTurn) {
        underWay = inTransaction();
      } else {
        endTurn();
      }
    }
  }

  private void checkWritable() {
    if (isReadOnly()) {
      throw new OxqlException(
          ErrorCode.READ_ONLY,
          "The connection is read-only, so nothing was changed. Changes need a database folder"
              + " (jdbc:oxql:<folder>), opened without readOnly or served without --read-only.");
    }
    if (requireNonNullElse(ownModes.orElse(sessionModes).readOnly(), false)) {
      throw new OxqlException(
          ErrorCode.READ_ONLY,
          "The transaction is read-only, so nothing was changed. Start one that is READ WRITE.");
    }
  }

  private Transaction takeTurn(Work work, Duration patience) {
    Transaction turn = database.begin(patience, work);
    open = turn;
    try {
      beforeWrites = turn.snapshot();
      checkReads();
      return turn;
    } catch (RuntimeException | Error failure) {
      endTurn();
      throw failure;
    }
  }

  private void checkReads() {
    if (pinned != null && beforeWrites != null) {
      pinned.checkUnchangedIn(beforeWrites);
    }
  }

  public synchronized void setSavepoint(String name) {
    requireTransaction();
    savepoints.add(new Savepoint(name, overlay, open == null ? null : open.snapshot()));
  }

  /** Undoes what came after a savepoint. The transaction keeps the turn if it has it. */
  public synchronized void rollbackTo(String name) {
    requireTransaction();
    Savepoint savepoint = savepoints.unwindTo(name);
    overlay = savepoint.overlay();
    if (open != null) {
      open.rollBackTo(requireNonNullElse(savepoint.written(), requireNonNull(beforeWrites)));
    }
  }

  public synchronized void releaseSavepoint(String name) {
    requireTransaction();
    savepoints.release(name);
  }

  private void requireTransaction() {
    if (!inTransaction()) {
      throw new OxqlException(
          ErrorCode.NO_TRANSACTION,
          "Savepoints need a transaction. Run START TRANSACTION, or turn auto-commit off.");
    }
  }

  /** Ends the transaction, also if it fails. */
  public synchronized void commit() {
    try {
      // A result that was opened before the first write may have read on since then.
      checkReads();
      committedOverlay = overlay;
      if (open != null) {
        // First, so that the commit can give back the space that they hold.
        closeSnapshots();
        open.commit();
      }
    } finally {
      rollback();
    }
  }

  public synchronized void rollback() {
    overlay = committedOverlay;
    ownModes = TransactionModes.NONE;
    begun = false;
    underWay = false;
    try {
      closeSnapshots();
    } finally {
      endTurn();
    }
  }

  private void closeSnapshots() {
    savepoints.clear();
    if (pinned != null) {
      pinned.close();
      pinned = null;
    }
    closeBeforeWrites();
  }

  private void closeBeforeWrites() {
    if (beforeWrites != null) {
      beforeWrites.close();
      beforeWrites = null;
    }
  }

  private void endTurn() {
    Transaction ending = open;
    open = null;
    try (ending) {
      closeBeforeWrites();
    }
  }
}
