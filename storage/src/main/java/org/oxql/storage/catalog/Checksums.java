package org.oxql.storage.catalog;

import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Sums of hashes by path, which are equal for two multisets whatever their order. They let indexes
 * of any size be compared in constant memory.
 */
final class Checksums {
  private final SortedMap<Integer, Sum> byPath = new TreeMap<>();

  private static final class Sum {
    long expected;
    long stored;
    long difference;
  }

  /** Receives a path whose stored items are not the expected ones. */
  interface Mismatch {
    void report(int path, long expected, long stored);
  }

  void addExpected(int path, long hash) {
    Sum sum = byPath.computeIfAbsent(path, absent -> new Sum());
    sum.expected++;
    sum.difference += hash;
  }

  void addStored(int path, long hash) {
    Sum sum = byPath.computeIfAbsent(path, absent -> new Sum());
    sum.stored++;
    sum.difference -= hash;
  }

  void compare(Mismatch mismatch) {
    byPath.forEach(
        (path, sum) -> {
          if (sum.difference != 0 || sum.expected != sum.stored) {
            mismatch.report(path, sum.expected, sum.stored);
          }
        });
  }

  static long hash(long... fields) {
    long hash = 0;
    for (long field : fields) {
      hash = (hash + field + 1) * 0x9E3779B97F4A7C15L;
      hash ^= hash >>> 31;
    }
    return hash;
  }
}
