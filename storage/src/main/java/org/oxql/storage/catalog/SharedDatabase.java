package org.oxql.storage.catalog;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import org.oxql.storage.Transaction;
import org.oxql.storage.Work;

/** A handle on the store that this process writes. */
final class SharedDatabase extends BaseDatabase {
  private final Store store;
  private final boolean readOnly;
  private final Runnable onClose;
  private final AtomicBoolean closed = new AtomicBoolean();

  SharedDatabase(Store store, boolean readOnly, Runnable onClose) {
    this.store = store;
    this.readOnly = readOnly;
    this.onClose = onClose;
  }

  @Override
  public StoreSnapshot snapshot() {
    checkOpen();
    return new StoreSnapshot(store, store.holdCommitted());
  }

  @Override
  public Transaction begin(Duration patience, Work work) {
    checkOpen();
    if (readOnly) {
      throw readOnly();
    }
    store.takeWriterTurn(patience, work);
    return new StoreTransaction(store);
  }

  @Override
  public boolean isReadOnly() {
    return readOnly;
  }

  @Override
  public Object identity() {
    return store;
  }

  private void checkOpen() {
    if (closed.get()) {
      throw closed();
    }
  }

  @Override
  public void close() {
    if (!closed.getAndSet(true)) {
      onClose.run();
    }
  }
}
