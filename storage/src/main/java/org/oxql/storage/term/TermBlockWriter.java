package org.oxql.storage.term;

import java.util.Arrays;
import org.oxql.storage.store.ByteWriter;
import org.oxql.storage.store.ExtentWriter;
import org.oxql.storage.store.Part;

/**
 * Writes sorted terms with their postings, in blocks of about 4 KB:
 *
 * <pre>
 *   block     = {@link Restarts}, entries
 *   entry     = bytes shared with the term before (1 byte), other bytes (1), those bytes,
 *               the term's postings in the whole segment, length of postings, postings
 *   postings  = for each: position minus the one before (or minus 0); for a word also its offset
 *   directory = for each block: length of its last term (1 byte), that term, its last position (8)
 * </pre>
 *
 * A term whose postings overflow a block goes on in the first entry of the next, though never in
 * the middle of one position. The directory therefore leads to any term and any position of it.
 */
final class TermBlockWriter {
  private static final int BLOCK_BYTES = 4 << 10;

  private final ExtentWriter extent;
  private final ByteWriter block = new ByteWriter();
  private final ByteWriter directory = new ByteWriter();
  private final ByteWriter postings = new ByteWriter();
  private final ByteWriter term = new ByteWriter();
  private final Restarts restarts = new Restarts();
  private int shared;
  private long total;
  private long lastPosition;
  private int blocks;

  TermBlockWriter(ExtentWriter extent) {
    this.extent = extent;
  }

  void startTerm(byte[] next, int length, long postingCount) {
    finishEntry();
    if (block.length() >= BLOCK_BYTES) {
      finishBlock();
    }
    shared =
        restarts.isDue() ? 0 : Arrays.mismatch(term.bytes(), 0, term.length(), next, 0, length);
    term.clear().put(next, 0, length);
    total = postingCount;
  }

  void add(long position, int offset) {
    if (!postings.isEmpty()
        && position != lastPosition
        && block.length() + postings.length() >= BLOCK_BYTES) {
      finishEntry();
      finishBlock();
      shared = 0;
    }
    postings.putNumber(postings.isEmpty() ? position : position - lastPosition);
    if (Terms.isWord(term.bytes())) {
      postings.putNumber(offset);
    }
    lastPosition = position;
  }

  /** Appends encoded postings that follow the one just added, and end at {@code position}. */
  void addEncoded(byte[] source, int start, int length, long position) {
    postings.put(source, start, length);
    lastPosition = position;
  }

  void finish() {
    finishEntry();
    if (!block.isEmpty()) {
      finishBlock();
    }
    extent.add(Part.TERM_DIRECTORY, 0, directory.toArray());
  }

  private void finishEntry() {
    if (!postings.isEmpty()) {
      restarts.noteEntry(block.length());
      int rest = term.length() - shared;
      block.putByte(shared).putByte(rest).put(term.bytes(), shared, rest);
      block.putNumber(total).putNumber(postings.length()).put(postings);
      postings.clear();
    }
  }

  private void finishBlock() {
    extent.add(Part.TERM_BLOCKS, blocks++, restarts.finishBlock(block));
    block.clear();
    directory.putByte(term.length() + Long.BYTES).put(term).putLong(lastPosition);
  }
}
