package org.oxql.storage.term;

import java.util.Arrays;
import org.oxql.storage.store.ByteReader;
import org.oxql.storage.store.ByteWriter;

/** Walks the distinct terms of one segment in order, from a lowest term on. */
final class TermEntries {
  private final TermIndex index;
  private final byte[] lowest;
  private final byte[] term = new byte[Terms.LONGEST];
  private int termLength;
  private int blockNumber;
  private ByteReader in = new ByteReader(new byte[0]);
  private long total;
  private int postingsStart;
  private boolean started;

  TermEntries(TermIndex index, byte[] lowest) {
    this.index = index;
    this.lowest = lowest;
  }

  boolean nextTerm() {
    if (started) {
      if (in.hasMore()) {
        readEntry();
        return true;
      }
      // The last term of a block may fill many more; the directory skips them.
      byte[] after = new ByteWriter().put(term()).putLong(Long.MAX_VALUE).toArray();
      return moveTo(after);
    }
    started = true;
    return moveTo(lowest);
  }

  private boolean moveTo(byte[] key) {
    blockNumber = index.firstBlockAtOrAfter(key);
    if (blockNumber == index.blockCount()) {
      return false;
    }
    byte[] block = index.block(blockNumber);
    in = new ByteReader(block, Restarts.lastBelow(block, key));
    return advanceTo(key) || nextTerm();
  }

  /** Moves within the block to the first term at or above {@code key}, if there is one. */
  private boolean advanceTo(byte[] key) {
    int matched = 0;
    while (in.hasMore()) {
      // An entry that shares the byte at which the last one fell below the key is below it too.
      if (in.bytes()[in.offset()] > matched) {
        skipEntry();
        continue;
      }
      readEntry();
      if (!isBelow(key)) {
        return true;
      }
      matched = Arrays.mismatch(term, 0, termLength, key, 0, key.length);
    }
    return false;
  }

  private void skipEntry() {
    in.skip(1);
    in.skip(in.readByte());
    in.readNumber();
    in.skip(in.readCount());
  }

  private void readEntry() {
    int shared = in.readByte();
    int rest = in.readByte();
    System.arraycopy(in.bytes(), in.offset(), term, shared, rest);
    in.skip(rest);
    termLength = shared + rest;
    total = in.readNumber();
    int postingsLength = in.readCount();
    postingsStart = in.offset();
    in.skip(postingsLength);
  }

  boolean isBelow(byte[] key) {
    return Arrays.compareUnsigned(term, 0, termLength, key, 0, key.length) < 0;
  }

  byte[] term() {
    return Arrays.copyOf(term, termLength);
  }

  int path() {
    return Terms.path(term, termLength);
  }

  int blockNumber() {
    return blockNumber;
  }

  /** The number of the term's postings in this segment. */
  long total() {
    return total;
  }

  TermPostings postings() {
    ByteReader start = new ByteReader(in.bytes(), postingsStart);
    return new TermPostings(index, term(), total, blockNumber, start, in.offset());
  }
}
