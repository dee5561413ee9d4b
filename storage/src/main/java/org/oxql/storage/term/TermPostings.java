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
  private byte[] block;
  private int next;
  private int end;
  private long position = -1;
  private long base;
  private int offsetStart;

  /** The block's last position if the term may go on in the next block; otherwise END. */
  private long lastInBlock;

  TermPostings(TermIndex index, byte[] term, long total, int blockNumber, ByteReader in, int end) {
    this.index = index;
    this.term = term;
    this.total = total;
    this.word = Terms.isWord(term);
    this.blockNumber = blockNumber;
    this.block = in.bytes();
    this.next = in.offset();
    this.end = end;
    this.lastInBlock = lastInBlock();
  }

  @Override
  public long seek(long target) {
    if (position >= target) {
      return position;
    }
    if (target > lastInBlock && !jumpTo(target)) {
      position = END;
      return END;
    }
    position = readUpTo(target);
    return position;
  }

  // The hot loop of every search, on locals so that they stay in registers.
  private long readUpTo(long target) {
    ByteReader postings = new ByteReader(block, next);
    long at = base;
    while (postings.offset() < end) {
      at += postings.readNumber();
      int afterPosition = postings.offset();
      if (word) {
        postings.readNumber();
      }
      if (at >= target) {
        base = at;
        offsetStart = afterPosition;
        next = postings.offset();
        return at;
      }
    }
    return END;
  }

  /** Moves to the later block that would hold the target, if this term goes on there. */
  private boolean jumpTo(long target) {
    blockNumber = index.firstBlockAtOrAfter(new ByteWriter().put(term).putLong(target).toArray());
    if (blockNumber == index.blockCount()) {
      return false;
    }
    block = index.block(blockNumber);
    int termStart = Restarts.firstEntry(block) + 2;
    int termEnd = termStart + block[termStart - 1];
    if (!Arrays.equals(block, termStart, termEnd, term, 0, term.length)) {
      return false;
    }
    ByteReader in = new ByteReader(block, termEnd);
    in.readNumber();
    int length = in.readCount();
    next = in.offset();
    end = next + length;
    lastInBlock = lastInBlock();
    base = 0;
    return true;
  }

  private long lastInBlock() {
    return end == block.length ? index.lastPosition(blockNumber) : END;
  }

  @Override
  public int[] offsets() {
    if (!word) {
      return new int[1];
    }
    ByteReader ahead = new ByteReader(block, offsetStart);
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
