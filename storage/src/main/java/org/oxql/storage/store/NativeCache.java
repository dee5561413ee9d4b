package org.oxql.storage.store;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.rocksdb.LRUCache;

/**
 * RocksDB's cache of uncompressed blocks, outside the heap, where a read takes a sixth of the time
 * that decompressing does. All open databases share one, which is freed with the last of them.
 */
final class NativeCache {
  private static final long BYTES = 384 << 20;

  private static @Nullable LRUCache cache;
  private static int users;

  private NativeCache() {}

  static synchronized LRUCache acquire() {
    if (cache == null) {
      cache = new LRUCache(BYTES);
    }
    users++;
    return cache;
  }

  static synchronized void release() {
    if (--users == 0) {
      requireNonNull(cache).close();
      cache = null;
    }
  }
}
