package org.oxql.storage.store;

import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.CompressionOptions;
import org.rocksdb.CompressionType;
import org.rocksdb.InfoLogLevel;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;
import org.rocksdb.ReadOptions;
import org.rocksdb.WALRecoveryMode;
import org.rocksdb.WriteOptions;

/** RocksDB's settings for one store, with the native objects that hold them. */
final class Tuning implements AutoCloseable {
  private static final long MEGABYTE = 1 << 20;
  static final long WRITE_BUFFER_BYTES = 16 * MEGABYTE;

  private final LRUCache cache = NativeCache.acquire();
  private final CompressionOptions fastest = new CompressionOptions().setLevel(1);

  final Options database = common().setCompressionType(CompressionType.LZ4_COMPRESSION);

  /** For the bulk parts, which are written once and never compacted. */
  final Options dense =
      common().setCompressionType(CompressionType.ZSTD_COMPRESSION).setCompressionOptions(fastest);

  final ReadOptions reading = new ReadOptions().setFillCache(false);
  final ReadOptions keeping = new ReadOptions().setFillCache(true);
  final WriteOptions logged = new WriteOptions();
  final WriteOptions synced = new WriteOptions().setSync(true);

  private Options common() {
    return new Options()
        .setTableFormatConfig(new BlockBasedTableConfig().setBlockCache(cache).setBlockSize(2048))
        .setWriteBufferSize(WRITE_BUFFER_BYTES)
        .setAllowFAllocate(false)
        // The default would drop all commits after a damaged log record without a word.
        .setWalRecoveryMode(WALRecoveryMode.TolerateCorruptedTailRecords)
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
    keeping.close();
    reading.close();
    dense.close();
    database.close();
    fastest.close();
    NativeCache.release();
  }
}
