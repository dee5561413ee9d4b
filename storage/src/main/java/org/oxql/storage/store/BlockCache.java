package org.oxql.storage.store;

import static java.util.Objects.requireNonNull;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.cache.RemovalNotification;
import org.jspecify.annotations.Nullable;

/** Decoded blocks of all open databases, within one budget: a sixth of the heap. */
final class BlockCache {
  private static final long BUDGET = Math.min(Runtime.getRuntime().maxMemory() / 6, 1L << 30);

  private static final Cache<Key, Cached> BLOCKS =
      CacheBuilder.newBuilder()
          .concurrencyLevel(1)
          .maximumWeight(BUDGET)
          .<Key, Cached>weigher((key, entry) -> entry.weight())
          .removalListener(BlockCache::removed)
          .build();

  private static volatile boolean overflowed;

  private BlockCache() {}

  record Key(Blocks store, long extent, Part part, int block) {}

  private static void removed(RemovalNotification<Key, Cached> removal) {
    requireNonNull(removal.getValue()).release();
    if (removal.wasEvicted()) {
      overflowed = true;
    }
  }

  /** Whether the budget has ever been too small for the blocks in use. */
  static boolean hasOverflowed() {
    return overflowed;
  }

  static @Nullable Cached find(Key key) {
    return BLOCKS.getIfPresent(key);
  }

  static void add(Key key, Cached entry) {
    // One huge value should not push out everything else.
    if (entry.weight() < BUDGET / 4) {
      BLOCKS.put(key, entry);
    } else {
      entry.release();
    }
  }

  static void forget(Blocks store) {
    BLOCKS.asMap().keySet().removeIf(key -> key.store() == store);
  }
}
