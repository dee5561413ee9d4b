package org.oxql.storage.index;

import java.util.Arrays;

/** Searches arrays of distinct, ascending positions. */
public final class SortedLongs {
  private static final int LINEAR_STEPS = 4;

  private SortedLongs() {}

  /**
   * The index of the first value at or above {@code target}, or the length. Cursors mostly move a
   * little way forward, so the places just after {@code near} are tried first.
   */
  public static int ceiling(long[] values, long target, int near) {
    int from = 0;
    if (near > 0 && near <= values.length && values[near - 1] < target) {
      from = near;
    }
    int linearEnd = Math.min(values.length, from + LINEAR_STEPS);
    for (; from < linearEnd; from++) {
      if (values[from] >= target) {
        return from;
      }
    }
    int found = Arrays.binarySearch(values, from, values.length, target);
    return found >= 0 ? found : -found - 1;
  }
}
