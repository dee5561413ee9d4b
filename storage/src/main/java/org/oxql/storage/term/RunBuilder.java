package org.oxql.storage.term;

import java.util.Arrays;
import org.oxql.storage.store.ByteWriter;

/**
 * Gathers postings in memory and sorts them by term into a <i>run</i>:
 *
 * <pre>
 *   run     = for each term: its length (1 byte), its bytes, the number of its postings, groups
 *   group   = a posting; and if up to 31 more follow, the step to the last of them, their
 *             length in bytes (2), and those postings
 *   posting = the step from the position before (or from 0); for a word also its offset
 * </pre>
 *
 * A merge thus decodes one posting of each group, and copies the others as they are.
 */
final class RunBuilder {
  static final int GROUP = 32;

  private static final int MOST_POSTINGS = 1 << 20;
  private static final int MOST_TERMS = (1 << 18) - TermTable.BATCH;

  /** Enough for the words of the largest value, and leaving 39 bits for a signed distance. */
  private static final int OFFSET_BITS = 25;

  private static final long GREATEST_DISTANCE = (1L << (Long.SIZE - OFFSET_BITS - 1)) - 1;

  private final TermTable terms = new TermTable();
  private int[] termNumbers = new int[256];

  /** Each posting's distance from the base position, and in the low bits its offset. */
  private long[] postings = new long[256];

  private long[] grouped = new long[0];
  private long base;
  private int size;

  boolean hasRoomFor(long position) {
    return size == 0
        || (size < MOST_POSTINGS
            && terms.size() < MOST_TERMS
            && Math.abs(position - base) < GREATEST_DISTANCE);
  }

  void add(ByteWriter term, long position, int offset) {
    if (size == 0) {
      base = position;
    } else if (size == termNumbers.length) {
      termNumbers = Arrays.copyOf(termNumbers, size * 2);
      postings = Arrays.copyOf(postings, size * 2);
    }
    postings[size++] = (position - base) << OFFSET_BITS | offset;
    if (terms.enqueue(term)) {
      terms.numberBatch(termNumbers, size);
    }
  }

  long bytesInMemory() {
    return terms.bytesInMemory() + 12L * postings.length + 8L * grouped.length;
  }

  /** Writes the run, and starts afresh. */
  void drainTo(ByteWriter run) {
    terms.numberBatch(termNumbers, size);
    int[] order = TermOrder.of(terms);
    int[] ends = groupByTerm(order);
    int start = 0;
    for (int rank = 0; rank < order.length; rank++) {
      if (rank % TermTable.BATCH == 0) {
        terms.prefetch(order, rank);
      }
      int termStart = run.length() + 1;
      terms.write(order[rank], run);
      writePostings(start, ends[rank], run.bytes()[termStart] == Terms.WORD, run);
      start = ends[rank];
    }
    terms.clear();
    size = 0;
  }

  private void writePostings(int start, int end, boolean word, ByteWriter run) {
    run.putNumber(end - start);
    for (int first = start; first < end; first += GROUP) {
      writePosting(first, first == start ? 0 : position(first - 1), word, run);
      int last = Math.min(end, first + GROUP) - 1;
      if (last > first) {
        int lengthAt = run.putNumber(position(last) - position(first)).length();
        run.putByte(0).putByte(0);
        for (int i = first + 1; i <= last; i++) {
          writePosting(i, position(i - 1), word, run);
        }
        int length = run.length() - lengthAt - Short.BYTES;
        run.bytes()[lengthAt] = (byte) (length >>> Byte.SIZE);
        run.bytes()[lengthAt + 1] = (byte) length;
      }
    }
  }

  private void writePosting(int index, long previous, boolean word, ByteWriter run) {
    run.putNumber(position(index) - previous);
    if (word) {
      run.putNumber(grouped[index] & ((1 << OFFSET_BITS) - 1));
    }
  }

  private long position(int index) {
    return base + (grouped[index] >> OFFSET_BITS);
  }

  /** A counting sort, which keeps each term's postings in order; returns their ends by rank. */
  private int[] groupByTerm(int[] order) {
    int[] ends = new int[order.length];
    for (int i = 0; i < size; i++) {
      ends[termNumbers[i]]++;
    }
    int start = 0;
    for (int term : order) {
      int count = ends[term];
      ends[term] = start;
      start += count;
    }
    if (grouped.length < size) {
      grouped = new long[postings.length];
    }
    for (int i = 0; i < size; i++) {
      grouped[ends[termNumbers[i]]++] = postings[i];
    }
    return Arrays.stream(order).map(term -> ends[term]).toArray();
  }
}
