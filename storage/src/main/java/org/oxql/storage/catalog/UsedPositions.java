package org.oxql.storage.catalog;

import java.util.Map;
import java.util.TreeMap;

/**
 * Remembers, while a store is open, the positions that were given out under each collection's name.
 * Clients hold positions as keys, and the catalogue forgets those of a rollback and of a dropped
 * collection. Only the writer whose turn it is uses this.
 */
final class UsedPositions {
  private final Map<String, Long> ends = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  long firstFree(CollectionState collection) {
    return Math.max(collection.totals().nextPosition(), ends.getOrDefault(collection.name(), 0L));
  }

  /** Marks the positions before {@code end}. */
  void useUpTo(CollectionState collection, long end) {
    ends.merge(collection.name(), end, Math::max);
  }
}
