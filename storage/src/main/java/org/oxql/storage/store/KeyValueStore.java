package org.oxql.storage.store;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.rocksdb.FlushOptions;
import org.rocksdb.IngestExternalFileOptions;
import org.rocksdb.Range;
import org.rocksdb.ReadOptions;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.SizeApproximationFlag;
import org.rocksdb.Slice;
import org.rocksdb.WriteBatch;

/** One open RocksDB. Safe for many threads; use after closing is an error, never a crash. */
public final class KeyValueStore implements AutoCloseable {
  private static final String DATA = "data";

  private final Path folder;
  private final Tuning tuning;
  private final Mode mode;
  private final @Nullable OlderFiles olderFiles;
  private final ReadWriteLock closing = new ReentrantReadWriteLock();
  private RocksDB rocks;
  private boolean closed;
  private volatile boolean wasFull;

  /** How to open a store. */
  public enum Mode {
    CREATE,
    WRITE,
    /** A view frozen at opening, which works beside a writer in another process. */
    READ
  }

  /** Which damage opening passes over. */
  public enum Tolerance {
    /** Only a last record that a crash cut short. */
    NONE,
    /** The log is read up to its first damaged record. */
    DAMAGED_LOG,
    /** Also table files that cannot be opened, where reading then fails. Not safe for writing. */
    DAMAGED_FILES
  }

  /** Receives entries in key order, and says whether to go on. */
  public interface Visitor {
    boolean visit(byte[] key, byte[] value);
  }

  private interface Call<T extends @Nullable Object> {
    T run() throws RocksDBException;
  }

  private KeyValueStore(Path folder, Tuning tuning, Mode mode, @Nullable OlderFiles olderFiles)
      throws RocksDBException {
    this.folder = folder;
    this.tuning = tuning;
    this.mode = mode;
    this.olderFiles = olderFiles;
    this.rocks = openRocks(olderFiles == null ? folder : olderFiles.folder(), tuning, mode);
  }

  public static KeyValueStore open(Path folder, Mode mode) {
    return open(folder, mode, Tolerance.NONE);
  }

  public static KeyValueStore open(Path folder, Mode mode, Tolerance tolerance) {
    NativeLibrary.load();
    Tuning tuning = new Tuning();
    try {
      tuning.tolerate(tolerance);
      return new KeyValueStore(folder, tuning, mode, null);
    } catch (RocksDBException e) {
      tuning.close();
      throw Failures.of(folder, e);
    }
  }

  /** Reads the state from before the catalogue's damaged files. It is empty if there is none. */
  public static KeyValueStore openOlderFiles(Path folder) {
    NativeLibrary.load();
    Tuning tuning = Tuning.forOlderFiles();
    OlderFiles files = null;
    try {
      files = new OlderFiles(folder, tuning);
      return new KeyValueStore(folder, tuning, Mode.READ, files);
    } catch (RocksDBException | IOException e) {
      tuning.close();
      if (files != null) {
        files.close();
      }
      throw Failures.inputOutput(folder, e);
    }
  }

  /** In a store of older files, the extents that were written after its catalogue. */
  public Set<Long> laterExtents() {
    OlderFiles files = olderFiles;
    return files == null ? Set.of() : files.laterExtents(call(() -> rocks.getLiveFilesMetaData()));
  }

  private static RocksDB openRocks(Path folder, Tuning tuning, Mode mode) throws RocksDBException {
    String path = NativePaths.of(folder, dataFolder(folder));
    if (mode == Mode.READ) {
      return RocksDB.openReadOnly(tuning.database, path);
    }
    boolean keepsLogs = isShortOfSpace(folder);
    if (keepsLogs) {
      // RocksDB syncs only the log that it starts, and later commits may build on these.
      logFiles(folder).forEach(Folders::sync);
    }
    tuning.keepLogsOnOpening(keepsLogs);
    return RocksDB.open(tuning.database.setCreateIfMissing(mode == Mode.CREATE), path);
  }

  /** Whether the disk may lack the room to move the log into table files. */
  static boolean isShortOfSpace(Path folder) {
    return folder.toFile().getUsableSpace() < 2 * Tuning.WRITE_BUFFER_BYTES;
  }

  /** The files of RocksDB's log, oldest first. */
  public static List<Path> logFiles(Path folder) {
    Path data = dataFolder(folder);
    return Stream.of(requireNonNullElse(data.toFile().list(), new String[0]))
        .filter(name -> name.matches("[0-9]+\\.log"))
        .sorted(Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()))
        .map(data::resolve)
        .toList();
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
    run(() -> rocks.verifyChecksum());
  }

  /** Visits the entries from {@code start} up to, but without, {@code end}. */
  public void scan(byte[] start, byte[] end, Visitor visitor) {
    run(
        () -> {
          // With the bound, RocksDB reads no block beyond it, which might be damaged.
          try (Slice bound = new Slice(end);
              ReadOptions options = new ReadOptions().setIterateUpperBound(bound);
              RocksIterator entries = rocks.newIterator(options)) {
            entries.seek(start);
            while (entries.isValid() && visitor.visit(entries.key(), entries.value())) {
              entries.next();
            }
            entries.status();
          }
        });
  }

  /** Applies all changes or none. With {@code sync}, they and all before them are then on disk. */
  public void write(Changes changes, boolean sync) {
    change(
        () -> {
          try (WriteBatch batch = new WriteBatch()) {
            changes.addTo(batch);
            rocks.write(sync ? tuning.synced : tuning.logged, batch);
          }
        });
  }

  /** Moves finished table files into the store, and syncs them. */
  void ingest(List<Path> files) {
    List<String> paths = files.stream().map(file -> NativePaths.of(folder, file)).toList();
    change(
        () -> {
          try (IngestExternalFileOptions options = new IngestExternalFileOptions()) {
            rocks.ingestExternalFile(paths, options.setMoveFiles(true));
          }
        });
  }

  /** Runs an action that may be repeated. RocksDB's refusal may stem from a disk that was full. */
  private void change(Action action) {
    NativePaths.keepReachable(folder);
    if (!wasFull) {
      try {
        run(action);
        return;
      } catch (OxqlException e) {
        if (e.code() != ErrorCode.DISK_FULL) {
          throw e;
        }
      }
    }
    reopen();
    run(action);
  }

  /**
   * After a full disk RocksDB refuses all writes until it sees room for its whole write buffer,
   * even the write that would make room. Opening it again needs only a few kilobytes.
   */
  private void reopen() {
    closing.writeLock().lock();
    try {
      if (wasFull && !closed) {
        rocks.close();
        rocks = openRocks(folder, tuning, Mode.WRITE);
        wasFull = false;
      }
    } catch (RocksDBException e) {
      reopenForReading();
      throw Failures.of(folder, e);
    } finally {
      closing.writeLock().unlock();
    }
  }

  private void reopenForReading() {
    try {
      rocks = openRocks(folder, tuning, Mode.READ);
    } catch (RocksDBException e) {
      close();
      throw Failures.of(folder, e);
    }
  }

  /**
   * Deletes the table files that lie wholly in some ranges, each given by its start and its end.
   * The log is emptied first: if it were lost, the state before it would still need these files.
   */
  void deleteFiles(List<byte[]> ranges) {
    if (!isShortOfSpace(folder)) {
      shortenLog();
    }
    change(() -> rocks.deleteFilesInRanges(rocks.getDefaultColumnFamily(), ranges, false));
  }

  /** Gives back the space of deleted entries outside the bulk space. */
  void compactSmallEntries() {
    change(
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
    change(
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
        if (olderFiles != null) {
          olderFiles.close();
        }
      }
    } finally {
      closing.writeLock().unlock();
    }
  }
}
