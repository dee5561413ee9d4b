package org.oxql.storage.term;

import java.util.Arrays;

/**
 * Sorts the terms of a table, by a radix sort from the first byte on. Eight bytes of each term
 * travel with its number, so the table itself is seldom read.
 */
final class TermOrder {
  private static final int SMALL_SORT = 48;
  private static final int BUCKETS = 256;

  private final TermTable terms;
  private final int[] numbers;
  private final long[] keys;
  private final int[] spareNumbers;
  private final long[] spareKeys;

  private TermOrder(TermTable terms) {
    this.terms = terms;
    numbers = new int[terms.size()];
    keys = new long[terms.size()];
    spareNumbers = new int[terms.size()];
    spareKeys = new long[terms.size()];
    Arrays.setAll(numbers, number -> number);
  }

  /** The term numbers in the byte order of their terms. */
  static int[] of(TermTable terms) {
    TermOrder order = new TermOrder(terms);
    order.sortFrom(0, terms.size(), 0);
    return order.numbers;
  }

  /** Sorts terms that agree in their first {@code part} longs, and so all have another. */
  private void sortFrom(int from, int to, int part) {
    for (int i = from; i < to; i++) {
      keys[i] = terms.part(numbers[i], part);
    }
    sortByKey(from, to);
    for (int start = from, end = from; start < to; start = end) {
      while (end < to && keys[end] == keys[start]) {
        end++;
      }
      if (end - start > 1) {
        sortFrom(start, end, part + 1);
      }
    }
  }

  private void sortByKey(int from, int to) {
    if (to - from <= SMALL_SORT) {
      insertionSort(from, to);
      return;
    }
    long differing = 0;
    for (int i = from; i < to; i++) {
      differing |= keys[i] ^ keys[from];
    }
    if (differing != 0) {
      int shift = Math.max(0, Long.SIZE - Byte.SIZE - Long.numberOfLeadingZeros(differing));
      int start = from;
      for (int end : distribute(from, to, shift)) {
        if (end - start > 1) {
          sortByKey(start, end);
        }
        start = end;
      }
    }
  }

  /** Orders by the eight bits from {@code shift} up, and returns where each bucket ends. */
  private int[] distribute(int from, int to, int shift) {
    int[] next = new int[BUCKETS];
    for (int i = from; i < to; i++) {
      next[(int) (keys[i] >>> shift) & 0xFF]++;
    }
    for (int bucket = 0, start = from; bucket < BUCKETS; bucket++) {
      int count = next[bucket];
      next[bucket] = start;
      start += count;
    }
    for (int i = from; i < to; i++) {
      int place = next[(int) (keys[i] >>> shift) & 0xFF]++;
      spareKeys[place] = keys[i];
      spareNumbers[place] = numbers[i];
    }
    System.arraycopy(spareKeys, from, keys, from, to - from);
    System.arraycopy(spareNumbers, from, numbers, from, to - from);
    return next;
  }

  private void insertionSort(int from, int to) {
    for (int i = from + 1; i < to; i++) {
      long key = keys[i];
      int number = numbers[i];
      int at = i;
      for (; at > from && keys[at - 1] + Long.MIN_VALUE > key + Long.MIN_VALUE; at--) {
        keys[at] = keys[at - 1];
        numbers[at] = numbers[at - 1];
      }
      keys[at] = key;
      numbers[at] = number;
    }
  }
}
