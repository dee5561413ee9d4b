package org.oxql.storage.index;

/** Search in ascending arrays of positions. */
public final class SortedLongs {
  private SortedLongs() {}

  /**
   * The index of the first value at or above {@code target}, or the length if there is none.
   *
   * @param near an index that is likely to be at or just before the answer
   */
  public static int ceiling(long[] values, long target, int near) {
    int last = values.length - 1;
    int from = near > 0 && near <= values.length && values[near - 1] < target ? near : 0;
    if (from > last || values[from] >= target) {
      return from;
    } else if (values[last] < target) {
      return values.length;
    } else if (values[from + 1] >= target) {
      return from + 1;
    }
    // Positions are spread about evenly, so a guess spares most of a binary search's cache misses.
    double share = (double) (target - values[from]) / (double) (values[last] - values[from]);
    return around(values, target, from + (int) (share * (last - from)));
  }

  /** Widens a window around the guess until it holds the answer, which is not the first index. */
  private static int around(long[] values, long target, int guess) {
    int below = guess;
    int above = guess;
    for (int step = 1; values[below] >= target; step *= 2) {
      above = below;
      below = Math.max(0, below - step);
    }
    for (int step = 1; values[above] < target; step *= 2) {
      below = above;
      above = Math.min(values.length - 1, above + step);
    }
    while (above - below > 1) {
      int middle = (below + above) >>> 1;
      if (values[middle] < target) {
        below = middle;
      } else {
        above = middle;
      }
    }
    return above;
  }
}
