package org.oxql.storage.store;

import com.google.common.util.concurrent.Uninterruptibles;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.rocksdb.FlushOptions;
import org.rocksdb.IngestExternalFileOptions;
import org.rocksdb.Range;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.SizeApproximationFlag;
import org.rocksdb.Slice;
import org.rocksdb.WriteBatch;

/** One open RocksDB. Safe for many threads; use after closing is an error, never a crash. */
public final class KeyValueStore implements AutoCloseable {
  private static final String DATA = "data";
  private static final Duration RESUME_POLL = Duration.ofMillis(50);
  private static final int MOST_RESUME_POLLS = 200;

  private final Path folder;
  private final Tuning tuning;
  private final RocksDB rocks;
  private final Mode mode;
  private final ReadWriteLock closing = new ReentrantReadWriteLock();
  private boolean closed;
  private volatile boolean wasFull;

  /** How to open a store. */
  public enum Mode {
    CREATE,
    WRITE,
    /** A view frozen at opening, which works beside a writer in another process. */
    READ
  }

  /** Receives entries in key order, and says whether to go on. */
  public interface Visitor {
    boolean visit(byte[] key, byte[] value);
  }

  private interface Call<T extends @Nullable Object> {
    T run() throws RocksDBException;
  }

  private KeyValueStore(Path folder, Tuning tuning, RocksDB rocks, Mode mode) {
    this.folder = folder;
    this.tuning = tuning;
    this.rocks = rocks;
    this.mode = mode;
  }

  public static KeyValueStore open(Path folder, Mode mode) {
    NativeLibrary.load();
    Tuning tuning = new Tuning();
    String path = dataFolder(folder).toString();
    try {
      tuning.database.setCreateIfMissing(mode == Mode.CREATE);
      RocksDB rocks =
          mode == Mode.READ
              ? RocksDB.openReadOnly(tuning.database, path)
              : RocksDB.open(tuning.database, path);
      return new KeyValueStore(folder, tuning, rocks, mode);
    } catch (RocksDBException e) {
      tuning.close();
      throw Failures.of(folder, e);
    }
  }

  /** Where RocksDB keeps its files within a database's folder. */
  public static Path dataFolder(Path folder) {
    return folder.resolve(DATA);
  }

  public Path folder() {
    return folder;
  }

  Tuning tuning() {
    return tuning;
  }

  byte @Nullable [] get(byte[] key) {
    return this.<byte @Nullable []>call(() -> rocks.get(tuning.reading, key));
  }

  /** Reads all table files from the disk, past every cache, and fails if one is damaged. */
  void verifyFiles() {
    run(rocks::verifyChecksum);
  }

  /** Visits the entries from {@code start} up to, but without, {@code end}. */
  public void scan(byte[] start, byte[] end, Visitor visitor) {
    run(
        () -> {
          try (RocksIterator entries = rocks.newIterator(tuning.reading)) {
            for (entries.seek(start); entries.isValid(); entries.next()) {
              byte[] key = entries.key();
              if (Arrays.compareUnsigned(key, end) >= 0 || !visitor.visit(key, entries.value())) {
                break;
              }
            }
            entries.status();
          }
        });
  }

  /** Applies all changes or none. With {@code sync}, they and all before them are then on disk. */
  public void write(Changes changes, boolean sync) {
    awaitResumption();
    run(
        () -> {
          try (WriteBatch batch = new WriteBatch()) {
            changes.addTo(batch);
            rocks.write(sync ? tuning.synced : tuning.logged, batch);
          }
        });
  }

  /** Moves finished table files into the store, and syncs them. */
  void ingest(List<String> files) {
    awaitResumption();
    run(
        () -> {
          try (IngestExternalFileOptions options = new IngestExternalFileOptions()) {
            rocks.ingestExternalFile(files, options.setMoveFiles(true));
          }
        });
  }

  /**
   * After a full disk RocksDB refuses all writes until it sees room for its write buffer, and it
   * looks only every five seconds. A statement that is repeated at once should not fail for that.
   */
  private void awaitResumption() {
    for (int poll = 0; wasFull && poll < MOST_RESUME_POLLS && hasRoomToResume(); poll++) {
      try (WriteBatch nothing = new WriteBatch()) {
        run(() -> rocks.write(tuning.logged, nothing));
        wasFull = false;
      } catch (OxqlException e) {
        if (e.code() != ErrorCode.DISK_FULL) {
          throw e;
        }
        Uninterruptibles.sleepUninterruptibly(RESUME_POLL);
      }
    }
  }

  private boolean hasRoomToResume() {
    return folder.toFile().getUsableSpace() > Tuning.WRITE_BUFFER_BYTES;
  }

  /** Deletes the table files that lie wholly in a range. */
  void deleteFiles(byte[] start, byte[] end) {
    run(
        () ->
            rocks.deleteFilesInRanges(rocks.getDefaultColumnFamily(), List.of(start, end), false));
  }

  /** Gives back the space of deleted entries outside the bulk space. */
  void compactSmallEntries() {
    run(
        () -> {
          flush();
          rocks.compactRange(new byte[] {Keys.CATALOG}, new byte[] {Keys.BULK});
        });
  }

  long approximateSize(byte[] start, byte[] end) {
    return call(
        () -> {
          try (Slice from = new Slice(start);
              Slice to = new Slice(end)) {
            return rocks
                .getApproximateSizes(
                    List.of(new Range(from, to)), SizeApproximationFlag.INCLUDE_FILES)[0];
          }
        });
  }

  private void flush() throws RocksDBException {
    try (FlushOptions options = new FlushOptions()) {
      rocks.flush(options.setWaitForFlush(true));
    }
  }

  private interface Action {
    void run() throws RocksDBException;
  }

  private void run(Action action) {
    boolean unused =
        call(
            () -> {
              action.run();
              return true;
            });
  }

  private <T extends @Nullable Object> T call(Call<T> call) {
    closing.readLock().lock();
    try {
      if (closed) {
        throw new OxqlException(
            ErrorCode.CLOSED, "The database is closed. Read XML values before closing it.");
      }
      return call.run();
    } catch (RocksDBException e) {
      OxqlException failure = Failures.of(folder, e);
      if (failure.code() == ErrorCode.DISK_FULL) {
        wasFull = true;
      }
      throw failure;
    } finally {
      closing.readLock().unlock();
    }
  }

  /** Moves a long log into table files, so that the next opening need not replay it. */
  public void shortenLog() {
    run(
        () -> {
          if (mode != Mode.READ
              && rocks.getLongProperty("rocksdb.num-entries-active-mem-table") > 0) {
            flush();
          }
        });
  }

  @Override
  public void close() {
    closing.writeLock().lock();
    try {
      if (!closed) {
        closed = true;
        rocks.close();
        tuning.close();
      }
    } finally {
      closing.writeLock().unlock();
    }
  }
}
