package org.oxql.storage.store;

import org.jspecify.annotations.Nullable;

/**
 * A decoded block for as long as the cache keeps it. Whoever remembers this finds the block again
 * without a look-up, and without keeping it in memory.
 */
public final class Cached {
  private final int weight;
  private volatile @Nullable Object decoded;

  Cached(Object decoded, int weight) {
    this.decoded = decoded;
    this.weight = weight;
  }

  /** Null once the block has left the cache. */
  public @Nullable Object get() {
    return decoded;
  }

  int weight() {
    return weight;
  }

  void release() {
    decoded = null;
  }
}
