package org.oxql.storage.store;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import org.jspecify.annotations.Nullable;

/** Decoded blocks of all open databases, within one budget: a sixth of the heap. */
final class BlockCache {
  private static final long BUDGET = Math.min(Runtime.getRuntime().maxMemory() / 6, 1L << 30);

  private static final Cache<Key, Entry> BLOCKS =
      CacheBuilder.newBuilder()
          .concurrencyLevel(1)
          .maximumWeight(BUDGET)
          .<Key, Entry>weigher((key, entry) -> entry.weight())
          .build();

  private BlockCache() {}

  record Key(Blocks store, long extent, Part part, int block) {}

  private record Entry(Object decoded, int weight) {}

  static @Nullable Object find(Key key) {
    Entry entry = BLOCKS.getIfPresent(key);
    return entry == null ? null : entry.decoded();
  }

  static void add(Key key, Object decoded, int weight) {
    // One huge value should not push out everything else.
    if (weight < BUDGET / 4) {
      BLOCKS.put(key, new Entry(decoded, weight));
    }
  }

  static void forget(Blocks store) {
    BLOCKS.asMap().keySet().removeIf(key -> key.store() == store);
  }
}
