package org.oxql.storage.store;

import java.lang.ref.SoftReference;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Decoded blocks within a budget. Safe for many threads, and a hit takes no lock.
 *
 * <p>Once it is full, a block gets in only in place of one that has lain idle twice as long as the
 * newcomer took to be wanted again. So the blocks of a new kind of query move in on their second
 * use, while a long scan flushes nothing, and its blocks die before the garbage collector has to
 * copy them. A general cache does not do: it takes in every entry at first.
 */
final class BlockCache {
  /** For all open databases, with a quarter of the heap. */
  static final BlockCache SHARED =
      new BlockCache(Math.min(Runtime.getRuntime().maxMemory() / 4, 1L << 30), System::nanoTime);

  /** The objects around a block's bytes, which for tiny blocks are most of their cost. */
  private static final int ENTRY_OVERHEAD = 512;

  private static final int IDLE_FACTOR = 2;
  private static final int BUDGET_PER_MISS_SLOT = 1 << 10;

  private final long budget;
  private final LongSupplier clock;
  private final Map<Key, Entry> entries = new ConcurrentHashMap<>();

  /** The entries in the order in which they are challenged. */
  private final Deque<Entry> turns = new ArrayDeque<>();

  /** Blocks that were turned away, and when, by hash. A collision only delays one of them. */
  private int[] missedHashes = {};

  private long[] missedTimes = {};
  private long used;

  /** The time of the last miss, which is exact enough for hits and spares them the clock. */
  private volatile long now;

  BlockCache(long budget, LongSupplier clock) {
    this.budget = budget;
    this.clock = clock;
  }

  /** Names a block. {@code owner} is a number for its database. */
  static final class Key {
    private final long owner;
    private final long extent;
    private final Part part;
    private final int block;

    Key(long owner, long extent, Part part, int block) {
      this.owner = owner;
      this.extent = extent;
      this.part = part;
      this.block = block;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key key
          && block == key.block
          && extent == key.extent
          && part == key.part
          && owner == key.owner;
    }

    @Override
    public int hashCode() {
      // Identity hashes, an enum's among them, are slow until the code is fully compiled.
      int sequence = ((int) owner * 1_021 + (int) extent) * 31 + Codes.of(part);
      return sequence * 0x9E3779B9 + block;
    }
  }

  /** Soft, so that the cache gives way before the heap runs out. */
  private final class Entry extends SoftReference<Object> implements Blocks.Cached {
    final Key key;
    final int weight;

    // A lost update between threads costs an eviction at worst.
    long lastUse;

    Entry(Key key, Object decoded, int weight, long lastUse) {
      super(decoded);
      this.key = key;
      this.weight = weight;
      this.lastUse = lastUse;
    }

    @Override
    public @Nullable Object block() {
      lastUse = now;
      return get();
    }
  }

  Blocks.@Nullable Cached find(Key key) {
    return entries.get(key);
  }

  private boolean holds(Key key) {
    Entry entry = entries.get(key);
    return entry != null && !entry.refersTo(null);
  }

  synchronized void offer(Key key, Object decoded, int bytes) {
    now = clock.getAsLong();
    int weight = bytes + ENTRY_OVERHEAD;
    // One huge value should not push out everything else.
    if (weight < budget / 4 && !holds(key) && makeRoom(key, weight)) {
      Entry entry = new Entry(key, decoded, weight, now);
      entries.put(key, entry);
      turns.add(entry);
      used += weight;
    }
  }

  private boolean makeRoom(Key key, int weight) {
    if (used + weight <= budget) {
      return true;
    }
    long sinceLastMiss = noteMiss(key);
    while (used + weight > budget) {
      Entry rival = turns.remove();
      if (!rival.refersTo(null) && (now - rival.lastUse) / IDLE_FACTOR <= sinceLastMiss) {
        turns.add(rival);
        return false;
      }
      evict(rival);
    }
    return true;
  }

  /** How long ago the block was last turned away; for ever, if that is not known. */
  private long noteMiss(Key key) {
    if (missedHashes.length == 0) {
      missedHashes = new int[(int) (budget / BUDGET_PER_MISS_SLOT)];
      missedTimes = new long[missedHashes.length];
    }
    int hash = key.hashCode();
    int slot = Math.floorMod(hash, missedHashes.length);
    long since = missedHashes[slot] == hash ? now - missedTimes[slot] : Long.MAX_VALUE;
    missedHashes[slot] = hash;
    missedTimes[slot] = now;
    return since;
  }

  private void evict(Entry entry) {
    entries.remove(entry.key, entry);
    entry.clear();
    used -= entry.weight;
  }

  synchronized void forget(long owner) {
    turns.stream().filter(entry -> entry.key.owner == owner).forEach(this::evict);
    turns.removeIf(entry -> entry.key.owner == owner);
  }
}
