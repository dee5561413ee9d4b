package org.oxql.storage.store;

import static java.util.Objects.requireNonNull;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.cache.RemovalNotification;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Decoded blocks of all open databases, within one budget: a sixth of the heap.
 *
 * <p>Once full, it takes only a random few of the blocks offered. Those wanted often soon get in
 * and stay, a long scan cannot flush them, and its own blocks die before the garbage collector has
 * to copy them.
 */
final class BlockCache {
  private static final long BUDGET = Math.min(Runtime.getRuntime().maxMemory() / 6, 1L << 30);
  private static final int ENTRY_OVERHEAD = 160;
  private static final int OFFERS_PER_ADMISSION = 16;

  private static final AtomicLong USED = new AtomicLong();
  private static final Cache<Key, Entry> BLOCKS =
      CacheBuilder.newBuilder()
          .concurrencyLevel(1)
          .maximumWeight(BUDGET)
          .<Key, Entry>weigher((key, entry) -> entry.weight())
          .removalListener(BlockCache::removed)
          .build();

  private static volatile boolean overflowed;

  private BlockCache() {}

  record Key(Blocks store, long extent, Part part, int block) {}

  private record Entry(Object decoded, int weight) {}

  private static void removed(RemovalNotification<Key, Entry> removal) {
    USED.addAndGet(-requireNonNull(removal.getValue()).weight());
  }

  /** Whether the budget has ever been too small for the blocks in use. */
  static boolean hasOverflowed() {
    return overflowed;
  }

  static @Nullable Object find(Key key) {
    Entry entry = BLOCKS.getIfPresent(key);
    return entry == null ? null : entry.decoded();
  }

  static void offer(Key key, Object decoded, int bytes) {
    int weight = bytes + ENTRY_OVERHEAD;
    // One huge value should not push out everything else.
    if (weight < BUDGET / 4 && admits(weight)) {
      USED.addAndGet(weight);
      BLOCKS.put(key, new Entry(decoded, weight));
    }
  }

  private static boolean admits(int weight) {
    if (USED.get() + weight <= BUDGET) {
      return true;
    }
    overflowed = true;
    return ThreadLocalRandom.current().nextInt(OFFERS_PER_ADMISSION) == 0;
  }

  static void forget(Blocks store) {
    BLOCKS.asMap().keySet().removeIf(key -> key.store() == store);
  }
}
