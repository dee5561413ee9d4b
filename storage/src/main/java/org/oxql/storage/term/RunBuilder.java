package org.oxql.storage.term;

import java.util.Arrays;
import org.oxql.storage.store.ByteWriter;

/**
 * Gathers postings in memory and sorts them by term into a <i>run</i>: for each term its length,
 * its bytes, the number of its postings, and each posting as the step from the position before,
 * with its offset if the term is a word.
 */
final class RunBuilder {
  private static final int MOST_POSTINGS = 1 << 20;
  private static final int MOST_TERMS = (1 << 18) - 2;

  private final TermTable terms = new TermTable();
  private int[] termNumbers = new int[256];
  private long[] positions = new long[256];
  private int[] offsets = new int[256];
  private int size;

  void add(ByteWriter term, long position, int offset) {
    if (size == termNumbers.length) {
      termNumbers = Arrays.copyOf(termNumbers, size * 2);
      positions = Arrays.copyOf(positions, size * 2);
      offsets = Arrays.copyOf(offsets, size * 2);
    }
    termNumbers[size] = terms.intern(term.bytes(), term.length());
    positions[size] = position;
    offsets[size++] = offset;
  }

  boolean isFull() {
    return size == MOST_POSTINGS || terms.size() == MOST_TERMS;
  }

  long bytesInMemory() {
    return terms.bytesInMemory() + 16L * termNumbers.length;
  }

  /** Writes the run, and starts afresh. */
  void drainTo(ByteWriter run) {
    int[] order = terms.sorted();
    int[] ends = new int[order.length];
    int[] postings = groupByTerm(order, ends);
    int start = 0;
    for (int term : order) {
      int termStart = run.length() + 1;
      terms.write(term, run);
      boolean word = run.bytes()[termStart] == Terms.WORD;
      run.putNumber(ends[term] - start);
      for (long previous = 0; start < ends[term]; start++) {
        int posting = postings[start];
        run.putNumber(positions[posting] - previous);
        previous = positions[posting];
        if (word) {
          run.putNumber(offsets[posting]);
        }
      }
    }
    terms.clear();
    size = 0;
  }

  /** A counting sort, which keeps each term's postings in order and fills in where they end. */
  private int[] groupByTerm(int[] order, int[] ends) {
    for (int i = 0; i < size; i++) {
      ends[termNumbers[i]]++;
    }
    int start = 0;
    for (int term : order) {
      int count = ends[term];
      ends[term] = start;
      start += count;
    }
    int[] postings = new int[size];
    for (int i = 0; i < size; i++) {
      postings[ends[termNumbers[i]]++] = i;
    }
    return postings;
  }
}
