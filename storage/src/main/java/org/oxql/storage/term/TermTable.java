package org.oxql.storage.term;

import java.util.Arrays;
import org.oxql.storage.store.ByteWriter;

/** Numbers distinct terms as they are met, in flat arrays, and sorts the numbers by term. */
final class TermTable {
  private static final int SMALL_SORT = 24;
  private static final int BUCKETS = 257;

  private final ByteWriter bytes = new ByteWriter();
  private int[] starts = new int[64];

  /** Open addressing. A slot holds a term's hash in its high half and its number plus 1 below. */
  private long[] slots = new long[256];

  private int size;

  int size() {
    return size;
  }

  long bytesInMemory() {
    return bytes.length() + (long) starts.length * Integer.BYTES + (long) slots.length * Long.BYTES;
  }

  void clear() {
    bytes.setLength(0);
    Arrays.fill(slots, 0);
    size = 0;
  }

  int intern(byte[] term, int length) {
    int hash = hash(term, length);
    int mask = slots.length - 1;
    int slot = hash & mask;
    for (long entry = slots[slot]; entry != 0; entry = slots[slot]) {
      int number = (int) entry - 1;
      if ((int) (entry >>> 32) == hash
          && Arrays.equals(bytes.bytes(), starts[number], starts[number + 1], term, 0, length)) {
        return number;
      }
      slot = (slot + 1) & mask;
    }
    if (size + 2 > starts.length) {
      starts = Arrays.copyOf(starts, starts.length * 2);
    }
    starts[++size] = bytes.put(term, 0, length).length();
    slots[slot] = (long) hash << 32 | size;
    if (size * 2 > slots.length) {
      grow();
    }
    return size - 1;
  }

  private static int hash(byte[] term, int length) {
    long hash = 0;
    for (int i = 0; i < length; i++) {
      hash = hash * 257 + term[i];
    }
    hash ^= hash >>> 29;
    return (int) ((hash * 0x9E3779B97F4A7C15L) >>> 32);
  }

  private void grow() {
    long[] old = slots;
    slots = new long[old.length * 2];
    int mask = slots.length - 1;
    for (long entry : old) {
      if (entry != 0) {
        int slot = (int) (entry >>> 32) & mask;
        while (slots[slot] != 0) {
          slot = (slot + 1) & mask;
        }
        slots[slot] = entry;
      }
    }
  }

  /** Writes a term's length, as one byte, and then the term. */
  void write(int number, ByteWriter out) {
    int length = starts[number + 1] - starts[number];
    out.putByte(length).put(bytes.bytes(), starts[number], length);
  }

  /** The term numbers in the byte order of their terms. */
  int[] sorted() {
    int[] numbers = new int[size];
    Arrays.setAll(numbers, number -> number);
    sort(numbers, new int[size], new short[size], 0, size, 0);
    return numbers;
  }

  /** A radix sort from the first byte on, of numbers whose terms agree in {@code depth} bytes. */
  private void sort(int[] numbers, int[] spare, short[] buckets, int from, int to, int depth) {
    if (to - from <= SMALL_SORT) {
      insertionSort(numbers, from, to, depth);
      return;
    }
    int[] next = new int[BUCKETS + 1];
    for (int i = from; i < to; i++) {
      int at = starts[numbers[i]] + depth;
      buckets[i] = (short) (at < starts[numbers[i] + 1] ? (bytes.bytes()[at] & 0xFF) + 1 : 0);
      next[buckets[i] + 1]++;
    }
    next[0] = from;
    for (int bucket = 0; bucket < BUCKETS; bucket++) {
      next[bucket + 1] += next[bucket];
    }
    for (int i = from; i < to; i++) {
      spare[next[buckets[i]]++] = numbers[i];
    }
    System.arraycopy(spare, from, numbers, from, to - from);
    for (int bucket = 1; bucket < BUCKETS; bucket++) {
      if (next[bucket] - next[bucket - 1] > 1) {
        sort(numbers, spare, buckets, next[bucket - 1], next[bucket], depth + 1);
      }
    }
  }

  private void insertionSort(int[] numbers, int from, int to, int depth) {
    for (int i = from + 1; i < to; i++) {
      int moving = numbers[i];
      int at = i;
      for (; at > from && compare(numbers[at - 1], moving, depth) > 0; at--) {
        numbers[at] = numbers[at - 1];
      }
      numbers[at] = moving;
    }
  }

  private int compare(int left, int right, int depth) {
    byte[] all = bytes.bytes();
    return Arrays.compareUnsigned(
        all, starts[left] + depth, starts[left + 1], all, starts[right] + depth, starts[right + 1]);
  }
}
