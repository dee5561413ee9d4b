package org.oxql.storage.catalog;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.Work;
import org.oxql.storage.store.Blocks;
import org.oxql.storage.store.Changes;
import org.oxql.storage.store.Extent;
import org.oxql.storage.store.Failures;
import org.oxql.storage.store.Folders;
import org.oxql.storage.store.KeyValueStore;

/** One open database, shared by all its handles and snapshots, and closed after the last. */
final class Store {
  private static final long RECLAIM_AT_COMMIT = 32 << 20;
  private static final long RECLAIM_AT_CLOSE = 64 << 10;
  private static final long WAIT_SLICE_MILLIS = 20;

  private final KeyValueStore entries;
  private final Blocks blocks;
  private final Kind kind;
  private final Closeable lock;
  private final Holds holds = new Holds();
  private final Semaphore writerTurn = new Semaphore(1, true);
  private final UsedPositions usedPositions = new UsedPositions();
  private CatalogState committed;
  private boolean closed;

  enum Kind {
    DURABLE,
    /** Never synced, and deleted on closing. */
    TEMPORARY,
    /** A frozen view of a database that another process may be writing. */
    READ_ONLY
  }

  private Store(KeyValueStore entries, Kind kind, Closeable lock) {
    this.entries = entries;
    this.blocks = new Blocks(entries);
    this.kind = kind;
    this.lock = lock;
    this.committed = CatalogReader.read(entries, blocks);
    holds.hold(committed);
  }

  static Store open(Path folder, Kind kind) throws IOException {
    if (DatabaseFolder.isComplete(folder)) {
      DatabaseFolder.checkFormat(folder);
    }
    Closeable lock = kind == Kind.READ_ONLY ? () -> {} : DatabaseFolder.lock(folder);
    KeyValueStore entries = null;
    try {
      boolean fresh = !DatabaseFolder.isComplete(folder);
      KeyValueStore.Mode writing = fresh ? KeyValueStore.Mode.CREATE : KeyValueStore.Mode.WRITE;
      entries =
          KeyValueStore.open(folder, kind == Kind.READ_ONLY ? KeyValueStore.Mode.READ : writing);
      Store store = new Store(entries, kind, lock);
      if (kind != Kind.READ_ONLY) {
        store.prepareForWriting(fresh);
      }
      return store;
    } catch (IOException | RuntimeException e) {
      if (entries != null) {
        entries.close();
      }
      lock.close();
      throw e;
    }
  }

  private void prepareForWriting(boolean fresh) throws IOException {
    if (fresh) {
      DatabaseFolder.markComplete(folder(), kind == Kind.DURABLE);
    }
    blocks.sweep(committed.extents().stream().map(Extent::number).collect(Collectors.toSet()));
  }

  Path folder() {
    return entries.folder();
  }

  UsedPositions usedPositions() {
    return usedPositions;
  }

  Blocks blocks() {
    return blocks;
  }

  synchronized CatalogState holdCommitted() {
    return hold(committed);
  }

  synchronized CatalogState hold(CatalogState state) {
    if (closed) {
      throw new OxqlException(ErrorCode.CLOSED, "The database is closed.");
    }
    holds.hold(state);
    return state;
  }

  void release(CatalogState state) {
    List<Extent> unneeded = new ArrayList<>();
    synchronized (this) {
      holds.release(state, unneeded);
    }
    discard(unneeded);
  }

  /** Drops extents that no state refers to. */
  void discard(Collection<Extent> unneeded) {
    if (kind != Kind.READ_ONLY) {
      tidy(() -> unneeded.forEach(blocks::drop));
    }
  }

  /** Runs a chore that only saves space, so that its failure must not fail a finished commit. */
  private static void tidy(Runnable chore) {
    try {
      chore.run();
    } catch (OxqlException closedOrDiskFull) {
      // The sweep at the next opening makes up for it.
    }
  }

  void takeWriterTurn(Duration patience, Work work) {
    long start = System.nanoTime();
    try {
      while (!writerTurn.tryAcquire(WAIT_SLICE_MILLIS, TimeUnit.MILLISECONDS)) {
        work.check();
        if (Duration.ofNanos(System.nanoTime() - start).compareTo(patience) >= 0) {
          throw new OxqlException(
              ErrorCode.LOCK_TIMEOUT,
              ("Another connection is writing, and did not commit or roll back within %d ms."
                      + " Nothing was changed; try again, or raise the property lockTimeout.")
                  .formatted(patience.toMillis()));
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new OxqlException(
          ErrorCode.CANCELLED, "The wait for the turn to write was interrupted.", e);
    }
  }

  void endWriterTurn() {
    writerTurn.release();
  }

  /** Commits with one write, which names the new extents. The caller has the writer's turn. */
  void publish(CatalogState before, CatalogState after) {
    Changes changes = CatalogWriter.difference(before, after);
    if (changes.isEmpty()) {
      return;
    }
    // Held first and kept on failure: a write that reports an error may still reach the disk.
    hold(after);
    entries.write(changes, kind == Kind.DURABLE);
    synchronized (this) {
      committed = after;
    }
    release(before);
  }

  /** Gives back the space of small dropped extents: all of it, or once enough has gathered. */
  void reclaim(boolean all) {
    tidy(() -> blocks.reclaimAbove(all ? 0 : RECLAIM_AT_COMMIT));
  }

  void close() {
    synchronized (this) {
      closed = true;
    }
    if (kind == Kind.DURABLE) {
      tidy(() -> blocks.reclaimAbove(RECLAIM_AT_CLOSE));
      tidy(entries::shortenLog);
    }
    entries.close();
    blocks.forgetCached();
    try {
      lock.close();
    } catch (IOException e) {
      throw Failures.inputOutput(folder(), e);
    }
    if (kind == Kind.TEMPORARY) {
      Folders.deleteQuietly(folder());
    }
  }
}
