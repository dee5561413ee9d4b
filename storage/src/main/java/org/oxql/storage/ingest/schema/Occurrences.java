package org.oxql.storage.ingest.schema;

import org.jspecify.annotations.Nullable;

/**
 * How often a particle must and may still occur, and then each of the groups around it.
 *
 * @param outer null for the outermost particle
 */
record Occurrences(int min, int max, @Nullable Occurrences outer) {
  static final int UNBOUNDED = Integer.MAX_VALUE;

  Occurrences afterOne() {
    return new Occurrences(Math.max(min - 1, 0), max == UNBOUNDED ? max : max - 1, outer);
  }

  /** What allows exactly all that either allows, or null if that takes both. */
  @Nullable Occurrences union(Occurrences other) {
    if (covers(other)) {
      return this;
    }
    if (other.covers(this)) {
      return other;
    }
    if (outer == null || other.outer == null || outer.equals(other.outer)) {
      boolean hasGap = min - 1 > other.max || other.min - 1 > max;
      return hasGap
          ? null
          : new Occurrences(Math.min(min, other.min), Math.max(max, other.max), outer);
    }
    Occurrences around = min == other.min && max == other.max ? outer.union(other.outer) : null;
    return around == null ? null : new Occurrences(min, max, around);
  }

  private boolean covers(Occurrences other) {
    return min <= other.min
        && max >= other.max
        && (outer == null || other.outer == null || outer.covers(other.outer));
  }
}
