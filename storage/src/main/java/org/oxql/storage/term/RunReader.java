package org.oxql.storage.term;

import org.oxql.storage.store.ByteReader;

/** Steps through the terms of one run of {@link RunBuilder}, from memory or from a file. */
final class RunReader implements Comparable<RunReader> {
  /** More than any term with its count, or any group of postings, takes. */
  private static final int LONGEST_ITEM = 16 * RunBuilder.GROUP;

  private final int rank;
  private final Source source;
  private final byte[] buffer;
  private final byte[] term = new byte[Terms.LONGEST];
  private final long[] termLongs = new long[TermLongs.MOST];
  private ByteReader in;
  private int filled;
  private boolean drained;
  private int termLength;
  private long count;

  /** Gives the next bytes of a run; fewer than asked for only at its end. */
  interface Source {
    int read(byte[] target, int offset, int length);
  }

  /** {@code rank} orders the runs by age, and so by the positions they hold for one term. */
  RunReader(int rank, Source source, int bufferBytes) {
    this.rank = rank;
    this.source = source;
    this.buffer = new byte[Math.max(bufferBytes, 2 * LONGEST_ITEM) + Long.BYTES];
    this.in = new ByteReader(buffer);
  }

  /** Moves to the next term, once the postings of this one were copied. */
  boolean nextTerm() {
    refill();
    if (in.offset() == filled) {
      return false;
    }
    termLength = in.readByte();
    System.arraycopy(buffer, in.offset(), term, 0, termLength);
    TermLongs.pack(buffer, in.offset(), termLength, termLongs, 0);
    in.skip(termLength);
    count = in.readNumber();
    return true;
  }

  long count() {
    return count;
  }

  void startTerm(TermBlockWriter out, long total) {
    out.startTerm(term, termLength, total);
  }

  void copyPostings(TermBlockWriter out) {
    boolean word = Terms.isWord(term);
    long position = 0;
    for (long left = count; left > 0; left -= RunBuilder.GROUP) {
      refill();
      position += in.readNumber();
      out.add(position, word ? in.readCount() : 0);
      if (left > 1) {
        position += in.readNumber();
        int length = in.readByte() << Byte.SIZE | in.readByte();
        out.addEncoded(buffer, in.offset(), length, position);
        in.skip(length);
      }
    }
  }

  private void refill() {
    int left = filled - in.offset();
    if (left < LONGEST_ITEM && !drained) {
      System.arraycopy(buffer, in.offset(), buffer, 0, left);
      // The last bytes stay spare, since terms are read in whole longs.
      int capacity = buffer.length - Long.BYTES;
      filled = left + source.read(buffer, left, capacity - left);
      drained = filled < capacity;
      in = new ByteReader(buffer);
    }
  }

  int compareTerms(RunReader other) {
    for (int i = 0; i < TermLongs.count(termLength); i++) {
      if (termLongs[i] != other.termLongs[i]) {
        return Long.compareUnsigned(termLongs[i], other.termLongs[i]);
      }
    }
    return 0;
  }

  @Override
  public int compareTo(RunReader other) {
    int order = compareTerms(other);
    return order != 0 ? order : Integer.compare(rank, other.rank);
  }
}
