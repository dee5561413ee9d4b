package org.oxql.storage.store;

import java.util.Properties;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.ColumnFamilyOptions;
import org.rocksdb.CompressionOptions;
import org.rocksdb.CompressionType;
import org.rocksdb.DBOptions;
import org.rocksdb.IndexSearchType;
import org.rocksdb.InfoLogLevel;
import org.rocksdb.Options;
import org.rocksdb.ReadOptions;
import org.rocksdb.WALRecoveryMode;
import org.rocksdb.WriteOptions;

/** RocksDB's settings for one store, with the native objects that hold them. */
final class Tuning implements AutoCloseable {
  private static final long MEGABYTE = 1 << 20;
  static final long WRITE_BUFFER_BYTES = 16 * MEGABYTE;

  private final CompressionOptions fastest = new CompressionOptions().setLevel(1);

  final Options database;

  private final Options dense =
      common(new Options())
          .setCompressionType(CompressionType.ZSTD_COMPRESSION)
          .setCompressionOptions(fastest);

  final ReadOptions reading = new ReadOptions();
  final WriteOptions logged = new WriteOptions();
  final WriteOptions synced = new WriteOptions().setSync(true);

  Tuning() {
    this(new Options());
  }

  private Tuning(Options base) {
    database = common(base).setCompressionType(CompressionType.LZ4_COMPRESSION);
  }

  /** Makes RocksDB go back to the last state of which it has all files. Only for reading. */
  static Tuning forOlderFiles() {
    // The Java binding has no setter for this option.
    Properties settings = new Properties();
    settings.setProperty("best_efforts_recovery", "true");
    try (DBOptions options = DBOptions.getDBOptionsFromProps(settings);
        ColumnFamilyOptions family = new ColumnFamilyOptions()) {
      return new Tuning(new Options(options, family));
    }
  }

  /** For a bulk part, which is written once and never compacted. */
  Options forTableFiles(Part part) {
    // Column blocks are packed already, and a query may need thousands for one row each.
    return part == Part.COLUMN_BLOCKS ? database : dense;
  }

  void tolerate(KeyValueStore.Tolerance tolerance) {
    // RocksDB's default would drop all commits after a damaged log record without a word.
    database.setWalRecoveryMode(
        tolerance == KeyValueStore.Tolerance.NONE
            ? WALRecoveryMode.TolerateCorruptedTailRecords
            : WALRecoveryMode.PointInTimeRecovery);
    database.setParanoidChecks(tolerance != KeyValueStore.Tolerance.DAMAGED_FILES);
  }

  /** Kept logs are replayed into memory, so that opening writes no table file. */
  void keepLogsOnOpening(boolean keep) {
    database.setAvoidFlushDuringRecovery(keep);
    database.setWriteBufferSize(keep ? 4 * WRITE_BUFFER_BYTES : WRITE_BUFFER_BYTES);
  }

  private static Options common(Options base) {
    return base
        // RocksDB's cache would save little over the system's, and cost much to fill.
        .setTableFormatConfig(
            new BlockBasedTableConfig()
                .setNoBlockCache(true)
                .setBlockSize(2048)
                .setIndexSearchType(IndexSearchType.kInterpolation))
        .setWriteBufferSize(WRITE_BUFFER_BYTES)
        .setAllowFAllocate(false)
        // Open files stay readable for a read-only process after the writer has deleted them.
        .setMaxOpenFiles(-1)
        .setMaxFileOpeningThreads(1)
        .setStatsDumpPeriodSec(0)
        .setStatsPersistPeriodSec(0)
        .setInfoLogLevel(InfoLogLevel.WARN_LEVEL)
        .setMaxLogFileSize(MEGABYTE)
        .setKeepLogFileNum(1);
  }

  @Override
  public void close() {
    synced.close();
    logged.close();
    reading.close();
    dense.close();
    database.close();
    fastest.close();
  }
}
