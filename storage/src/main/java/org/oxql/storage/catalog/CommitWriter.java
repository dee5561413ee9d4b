package org.oxql.storage.catalog;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.oxql.storage.store.Changes;
import org.oxql.storage.store.KeyValueStore;

/** Writes commits, numbered and with receipts. Used by whoever has the writer's turn. */
final class CommitWriter implements AutoCloseable {
  private final KeyValueStore entries;
  private final boolean sync;
  private final Receipt.Writer receipts;

  /** The keys of commits that reported an error, and may have reached the log all the same. */
  private final List<byte[]> inDoubt = new ArrayList<>();

  private Commit last;

  CommitWriter(KeyValueStore entries, CatalogState state, boolean sync) throws IOException {
    this.entries = entries;
    this.sync = sync;
    this.last = Commit.readAll(entries).get(0);
    this.receipts = new Receipt.Writer(entries.folder(), sync);
    leaveReceipt(state, sync);
  }

  /** Writes the {@code difference} that leads to {@code after}, all or nothing. */
  void write(Changes difference, CatalogState after) {
    Changes changes = new Changes();
    inDoubt.forEach(changes::delete);
    changes.addAll(difference);
    if (!inDoubt.isEmpty()) {
      changes.addAll(CatalogWriter.difference(CatalogState.empty(), after));
    }
    Commit next = last.next(changes);
    inDoubt.addAll(difference.keys());
    entries.write(changes, sync);
    inDoubt.clear();
    last = next;
    leaveReceipt(after, false);
  }

  private void leaveReceipt(CatalogState state, boolean synced) {
    try {
      receipts.write(Receipt.of(last, state));
      if (synced) {
        receipts.sync();
      }
    } catch (IOException diskFull) {
      // The commit stands, and an older receipt raises no false alarm.
    }
  }

  @Override
  public void close() {
    try (receipts) {
      if (sync) {
        receipts.sync();
      }
    } catch (IOException diskFull) {
      // As above.
    }
  }
}
