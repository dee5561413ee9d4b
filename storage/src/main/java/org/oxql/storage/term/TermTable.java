package org.oxql.storage.term;

import java.util.Arrays;
import org.oxql.storage.store.ByteWriter;

/**
 * Numbers distinct terms as they are met. The table is far larger than the processor's cache, so
 * terms are looked up a batch at a time, which lets the waits for memory overlap.
 */
final class TermTable {
  static final int BATCH = 128;

  private static final int RECORD_LONGS = 1 + TermLongs.MOST;

  /** For each term, a long with its number and in the low byte its length; then the term. */
  private long[] records = new long[256];

  private int recordsEnd;

  /** Where the record of each number starts. */
  private int[] starts = new int[64];

  /** Open addressing. A slot holds a term's hash in its high half and its start plus 1 below. */
  private long[] slots = new long[256];

  private int size;

  /** Records like the others, at a fixed distance, with the hash in place of the number. */
  private final long[] waiting = new long[BATCH * RECORD_LONGS];

  private int waitingCount;

  /** Keeps the compiler from dropping the reads that only serve to fill the cache. */
  private long prefetched;

  int size() {
    return size;
  }

  long bytesInMemory() {
    return (long) (records.length + slots.length + waiting.length) * Long.BYTES
        + (long) starts.length * Integer.BYTES;
  }

  void clear() {
    recordsEnd = 0;
    Arrays.fill(slots, 0);
    size = 0;
  }

  /** Adds a term to the batch, and says whether that is now full. */
  boolean enqueue(ByteWriter term) {
    int at = waitingCount++ * RECORD_LONGS;
    int length = term.length();
    TermLongs.pack(term.reserve(Long.BYTES), 0, length, waiting, at + 1);
    long hash = 0;
    for (int i = 1; i <= TermLongs.count(length); i++) {
      hash = (hash ^ waiting[at + i]) * 0x9E3779B97F4A7C15L;
      hash ^= hash >>> Integer.SIZE;
    }
    waiting[at] = (hash * 0xC2B2AE3D27D4EB4FL) >>> Integer.SIZE << Integer.SIZE | length;
    return waitingCount == BATCH;
  }

  /** Empties the batch, and stores the numbers of its terms so that they end before {@code end}. */
  void numberBatch(int[] numbers, int end) {
    prefetchBatch();
    for (int i = 0; i < waitingCount; i++) {
      numbers[end - waitingCount + i] = intern(i * RECORD_LONGS);
    }
    waitingCount = 0;
  }

  private void prefetchBatch() {
    long sum = prefetched;
    for (int at = 0; at < waitingCount * RECORD_LONGS; at += RECORD_LONGS) {
      sum += records[(int) slots[home(waiting[at])]];
    }
    prefetched = sum;
  }

  private int home(long hashInHighHalf) {
    return (int) (hashInHighHalf >>> Integer.SIZE) & (slots.length - 1);
  }

  private int intern(int at) {
    long header = waiting[at];
    int slot = home(header);
    for (long entry = slots[slot]; entry != 0; entry = slots[slot]) {
      int start = (int) entry - 1;
      if ((entry ^ header) >>> Integer.SIZE == 0 && isSame(start, at)) {
        return (int) (records[start] >>> Byte.SIZE);
      }
      slot = (slot + 1) & (slots.length - 1);
    }
    slots[slot] = header >>> Integer.SIZE << Integer.SIZE | (recordsEnd + 1);
    append(at);
    return size - 1;
  }

  private boolean isSame(int start, int at) {
    int length = (byte) waiting[at];
    if ((byte) records[start] != length) {
      return false;
    }
    long difference = 0;
    for (int i = 1; i <= TermLongs.count(length); i++) {
      difference |= records[start + i] ^ waiting[at + i];
    }
    return difference == 0;
  }

  private void append(int at) {
    if (recordsEnd + RECORD_LONGS > records.length) {
      records = Arrays.copyOf(records, records.length + records.length / 2);
    }
    if (size == starts.length) {
      starts = Arrays.copyOf(starts, size * 2);
    }
    int length = (byte) waiting[at];
    System.arraycopy(waiting, at + 1, records, recordsEnd + 1, TermLongs.MOST);
    records[recordsEnd] = (long) size << Byte.SIZE | length;
    starts[size++] = recordsEnd;
    recordsEnd += 1 + TermLongs.count(length);
    if (size * 2 > slots.length) {
      grow();
    }
  }

  private void grow() {
    long[] old = slots;
    slots = new long[old.length * 2];
    for (long entry : old) {
      if (entry != 0) {
        int slot = home(entry);
        while (slots[slot] != 0) {
          slot = (slot + 1) & (slots.length - 1);
        }
        slots[slot] = entry;
      }
    }
  }

  /** The long at this index of a term, which must reach that far. */
  long part(int number, int index) {
    return records[starts[number] + 1 + index];
  }

  /** Brings the terms with the numbers from this index on into the cache, a batch of them. */
  void prefetch(int[] numbers, int from) {
    long sum = prefetched;
    for (int i = from; i < Math.min(numbers.length, from + BATCH); i++) {
      sum += records[starts[numbers[i]]];
    }
    prefetched = sum;
  }

  /** Writes a term's length, as one byte, and then the term. */
  void write(int number, ByteWriter out) {
    int length = (byte) records[starts[number]];
    TermLongs.unpack(records, starts[number] + 1, length, out.putByte(length));
  }
}
