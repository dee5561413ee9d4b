package org.oxql.storage.term;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.oxql.storage.store.ByteReader;
import org.oxql.storage.store.ByteWriter;

/** The postings of one term in one segment, decoded as the cursor moves. */
final class TermPostings implements Postings {
  private final TermIndex index;
  private final byte[] term;
  private final long total;
  private final boolean word;
  private int blockNumber;
  private ByteReader in;
  private int end;
  private long position = -1;
  private long base;
  private int offsetStart;

  TermPostings(TermIndex index, byte[] term, long total, int blockNumber, ByteReader in, int end) {
    this.index = index;
    this.term = term;
    this.total = total;
    this.word = Terms.isWord(term);
    this.blockNumber = blockNumber;
    this.in = in;
    this.end = end;
  }

  @Override
  public long seek(long target) {
    if (position >= target) {
      return position;
    }
    boolean lastInBlock = end == in.bytes().length;
    if (lastInBlock && index.lastPosition(blockNumber) < target && !jumpTo(target)) {
      position = END;
      return END;
    }
    while (in.offset() < end) {
      base += in.readNumber();
      offsetStart = in.offset();
      if (word) {
        in.readNumber();
      }
      if (base >= target) {
        position = base;
        return position;
      }
    }
    position = END;
    return END;
  }

  /** Moves to the later block that would hold the target, if this term goes on there. */
  private boolean jumpTo(long target) {
    blockNumber = index.firstBlockAtOrAfter(new ByteWriter().put(term).putLong(target).toArray());
    if (blockNumber == index.blockCount()) {
      return false;
    }
    byte[] block = index.block(blockNumber);
    int termEnd = 2 + block[1];
    if (!Arrays.equals(block, 2, termEnd, term, 0, term.length)) {
      return false;
    }
    in = new ByteReader(block, termEnd);
    in.readNumber();
    int length = in.readCount();
    end = in.offset() + length;
    base = 0;
    return true;
  }

  @Override
  public int[] offsets() {
    if (!word) {
      return new int[1];
    }
    ByteReader ahead = new ByteReader(in.bytes(), offsetStart);
    IntStream.Builder offsets = IntStream.builder();
    do {
      offsets.add(ahead.readCount());
    } while (ahead.offset() < end && ahead.readNumber() == 0);
    return offsets.build().toArray();
  }

  @Override
  public long estimatedSize() {
    return total;
  }
}
