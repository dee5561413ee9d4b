package org.oxql.storage.term;

import com.google.common.primitives.Shorts;
import java.util.Arrays;
import org.oxql.storage.store.ByteWriter;

/**
 * The head of a term block. Every 32nd entry shares nothing with the term before, and is listed
 * here, so that a search reads few entries:
 *
 * <pre>
 *   restarts = their number (1 byte); for each, how far after the first entry it starts (2 bytes)
 * </pre>
 *
 * So a block whose 33rd and last entry starts 300 bytes after its first opens with {@code 01 012C}.
 */
final class Restarts {
  private static final int ENTRIES_APART = 32;

  private final ByteWriter offsets = new ByteWriter();
  private int entries;

  /** Whether the next entry must hold its whole term. */
  boolean isDue() {
    return entries % ENTRIES_APART == 0;
  }

  void noteEntry(int offset) {
    if (entries > 0 && isDue()) {
      offsets.putByte(offset >>> Byte.SIZE).putByte(offset);
    }
    entries++;
  }

  /** The whole block for the entries noted, after which a new one starts. */
  byte[] finishBlock(ByteWriter written) {
    ByteWriter block = new ByteWriter().putByte(offsets.length() / Short.BYTES);
    block.put(offsets).put(written);
    offsets.clear();
    entries = 0;
    return block.toArray();
  }

  static int firstEntry(byte[] block) {
    return 1 + block[0] * Short.BYTES;
  }

  /** Where the last listed entry below {@code key} starts, or else the first entry. */
  static int lastBelow(byte[] block, byte[] key) {
    int found = firstEntry(block);
    int low = 0;
    int high = block[0];
    while (low < high) {
      int middle = (low + high) >>> 1;
      int entry = entry(block, middle);
      int term = entry + 2;
      if (Arrays.compareUnsigned(block, term, term + block[entry + 1], key, 0, key.length) < 0) {
        found = entry;
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return found;
  }

  private static int entry(byte[] block, int restart) {
    int at = 1 + restart * Short.BYTES;
    return firstEntry(block) + Shorts.fromBytes(block[at], block[at + 1]);
  }
}
