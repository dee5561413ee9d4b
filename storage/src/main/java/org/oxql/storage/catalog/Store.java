package org.oxql.storage.catalog;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.TreeSet;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.Work;
import org.oxql.storage.store.Blocks;
import org.oxql.storage.store.Changes;
import org.oxql.storage.store.Extent;
import org.oxql.storage.store.Failures;
import org.oxql.storage.store.Folders;
import org.oxql.storage.store.KeyValueStore;
import org.oxql.storage.store.Reserve;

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
  private final @Nullable Reserve reserve;

  /** The states of failed commits, whose extents the log may name until the next commit. */
  private final List<CatalogState> inDoubt = new ArrayList<>();

  private @Nullable CommitWriter commits;
  private CatalogState committed;
  private boolean closed;

  enum Kind {
    DURABLE,
    /** Durable, but made again when it fails, so that it keeps no reserve. */
    CACHE,
    /** Never synced, and deleted on closing. */
    TEMPORARY,
    /** A frozen view of a database that another process may be writing. */
    READ_ONLY
  }

  private Store(KeyValueStore entries, Kind kind, Closeable lock, @Nullable Reserve reserve) {
    this.entries = entries;
    this.blocks = new Blocks(entries);
    this.kind = kind;
    this.lock = lock;
    this.reserve = reserve;
    this.committed = CatalogReader.read(entries, blocks);
    holds.hold(committed);
  }

  /** With {@code salvage}, lost commits are a warning to {@code work} and no longer an error. */
  static Store open(Path folder, Kind kind, boolean salvage, Work work) throws IOException {
    if (DatabaseFolder.isComplete(folder)) {
      DatabaseFolder.checkFormat(folder);
    }
    Closeable lock = kind == Kind.READ_ONLY ? () -> {} : DatabaseFolder.lock(folder);
    Reserve reserve = kind == Kind.DURABLE ? new Reserve(folder) : null;
    KeyValueStore entries = null;
    try {
      if (reserve != null) {
        reserve.releaseIfNeeded();
      }
      boolean fresh = !DatabaseFolder.isComplete(folder);
      entries = openEntries(folder, kind, fresh, new Recovery(folder, salvage, work));
      Store store = new Store(entries, kind, lock, reserve);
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

  private static KeyValueStore openEntries(Path folder, Kind kind, boolean fresh, Recovery recovery)
      throws IOException {
    if (kind == Kind.READ_ONLY) {
      return recovery.openForReading();
    }
    return fresh
        ? KeyValueStore.open(folder, KeyValueStore.Mode.CREATE)
        : recovery.openForWriting();
  }

  private void prepareForWriting(boolean fresh) throws IOException {
    blocks.sweep(
        committed.extents().stream()
            .map(Extent::number)
            .collect(Collectors.toCollection(TreeSet::new)));
    commits = new CommitWriter(entries, committed, kind != Kind.TEMPORARY);
    if (fresh) {
      DatabaseFolder.markComplete(folder(), kind != Kind.TEMPORARY);
    }
    refillReserve();
  }

  /** Makes room on a full disk for a change that will free more. The caller has the turn. */
  void releaseReserve() {
    if (reserve != null) {
      reserve.releaseIfNeeded();
    }
  }

  void refillReserve() {
    if (reserve != null) {
      reserve.refill();
    }
  }

  /** What the next opening would find missing, or null. */
  @Nullable String lostCommits() {
    return kind == Kind.TEMPORARY ? null : Recovery.problemOf(folder());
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
    if (kind != Kind.READ_ONLY && !unneeded.isEmpty()) {
      tidy(() -> blocks.drop(unneeded));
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
    inDoubt.add(hold(after));
    requireNonNull(commits).write(changes, after);
    inDoubt.remove(inDoubt.size() - 1);
    synchronized (this) {
      committed = after;
    }
    release(before);
    inDoubt.forEach(this::release);
    inDoubt.clear();
  }

  /** Gives back the space of small dropped extents: all of it, or once enough has gathered. */
  void reclaim(boolean all) {
    tidy(() -> blocks.reclaimAbove(all ? 0 : RECLAIM_AT_COMMIT));
  }

  void close() {
    synchronized (this) {
      closed = true;
    }
    if (kind == Kind.DURABLE || kind == Kind.CACHE) {
      tidy(() -> blocks.reclaimAbove(RECLAIM_AT_CLOSE));
      tidy(entries::shortenLog);
    }
    if (commits != null) {
      commits.close();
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
