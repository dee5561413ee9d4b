package org.oxql.storage.catalog;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.SortedMap;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.Transaction;
import org.oxql.storage.Work;

/**
 * A read-only handle on a folder that another process may be writing. RocksDB freezes such a view
 * when it opens, so a snapshot opens a new view if the files have changed since the last.
 */
final class FollowingDatabase extends BaseDatabase {
  private static final int MOST_ATTEMPTS = 100;

  private final Path folder;
  private final boolean salvage;
  private final Set<View> views = new HashSet<>();
  private View latest;
  private boolean closed;

  /** A frozen view, open while it is the latest or has snapshots. */
  private static final class View {
    final Store store;
    final SortedMap<String, Long> fingerprint;
    int users = 1;

    View(Store store, SortedMap<String, Long> fingerprint) {
      this.store = store;
      this.fingerprint = fingerprint;
    }
  }

  FollowingDatabase(Path folder, boolean salvage, Work work) {
    this.folder = folder;
    this.salvage = salvage;
    this.latest = openView(folder, salvage, work);
    views.add(latest);
  }

  /** A view is sound only if no table file came or went while RocksDB was reading the folder. */
  private static View openView(Path folder, boolean salvage, Work work) {
    for (int attempt = 1; attempt <= MOST_ATTEMPTS; attempt++) {
      SortedMap<String, Long> tables = DatabaseFolder.fingerprint(folder, false);
      SortedMap<String, Long> all = DatabaseFolder.fingerprint(folder, true);
      try {
        Work opening = new Work();
        Store store = Store.open(folder, Store.Kind.READ_ONLY, salvage, opening);
        if (tables.equals(DatabaseFolder.fingerprint(folder, false))) {
          opening.warnings().forEach(work::warn);
          return new View(store, all);
        }
        store.close();
      } catch (OxqlException e) {
        if (all.equals(DatabaseFolder.fingerprint(folder, true))) {
          throw e;
        }
      } catch (IOException e) {
        throw Databases.cannotOpen(folder, e);
      }
    }
    throw new OxqlException(
        ErrorCode.DATABASE_IN_USE,
        "The database at "
            + folder
            + " is changing too fast to open beside its writer. Try again.");
  }

  @Override
  public synchronized StoreSnapshot snapshot() {
    if (closed) {
      throw closed();
    }
    if (!latest.fingerprint.equals(DatabaseFolder.fingerprint(folder, true))) {
      View outdated = latest;
      latest = openView(folder, salvage, new Work());
      views.add(latest);
      release(outdated);
    }
    View view = latest;
    return new StoreSnapshot(view.store, view.store.holdCommitted(), () -> use(view));
  }

  private synchronized Runnable use(View view) {
    view.users++;
    return () -> release(view);
  }

  private synchronized void release(View view) {
    if (--view.users == 0 && views.remove(view)) {
      view.store.close();
    }
  }

  @Override
  public Transaction begin(Duration patience, Work work) {
    throw readOnly();
  }

  @Override
  public boolean isReadOnly() {
    return true;
  }

  @Override
  public synchronized void close() {
    closed = true;
    views.forEach(view -> view.store.close());
    views.clear();
  }
}
