package org.oxql.storage.term;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.oxql.storage.Work;
import org.oxql.storage.index.PostingCursor;
import org.oxql.storage.store.Blocks;
import org.oxql.storage.store.ByteReader;
import org.oxql.storage.store.ByteWriter;
import org.oxql.storage.store.Extent;
import org.oxql.storage.store.Part;

/** The terms of one segment, as {@link TermBlockWriter} wrote them. Safe for many threads. */
public final class TermIndex {
  private final Blocks blocks;
  private final Extent extent;
  private final byte[] directory;
  private final int[] keyStarts;

  public TermIndex(Blocks blocks, Extent extent) {
    this.blocks = blocks;
    this.extent = extent;
    this.directory = blocks.read(extent, Part.TERM_DIRECTORY, 0);
    IntStream.Builder starts = IntStream.builder();
    for (int at = 0; at < directory.length; at += directory[at] + 1) {
      starts.add(at + 1);
    }
    this.keyStarts = starts.build().toArray();
  }

  int blockCount() {
    return keyStarts.length;
  }

  byte[] block(int number) {
    return blocks.read(extent, Part.TERM_BLOCKS, number, Blocks.Decoder.RAW);
  }

  /** The first block whose last term and position are at or above {@code key}, or the count. */
  int firstBlockAtOrAfter(byte[] key) {
    int low = 0;
    int high = keyStarts.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (Arrays.compareUnsigned(directory, keyStarts[middle], keyEnd(middle), key, 0, key.length)
          < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  long lastPosition(int block) {
    return new ByteReader(directory, keyEnd(block) - Long.BYTES).readLong();
  }

  private int keyEnd(int block) {
    return keyStarts[block] + directory[keyStarts[block] - 1];
  }

  /**
   * Sends every posting to {@code sink}.
   *
   * @return whether the terms ascend and agree with their counts and with the directory
   */
  public boolean readAll(PostingSink sink, Work work) {
    boolean sound = true;
    ByteWriter term = new ByteWriter();
    TermEntries entries = new TermEntries(this, new byte[0]);
    while (entries.nextTerm()) {
      work.step();
      byte[] next = entries.term();
      sound &= Arrays.compareUnsigned(term.toArray(), next) < 0;
      sound &= firstBlockAtOrAfter(next) == entries.blockNumber();
      term.clear().put(next);
      sound &= entries.total() == readPostings(entries.postings(), term, sink);
    }
    return sound;
  }

  private static long readPostings(TermPostings postings, ByteWriter term, PostingSink sink) {
    long count = 0;
    for (long at = postings.seek(0); at != PostingCursor.END; at = postings.seek(at + 1)) {
      for (int offset : postings.offsets()) {
        sink.add(term, at, offset);
        count++;
      }
    }
    return count;
  }
}
