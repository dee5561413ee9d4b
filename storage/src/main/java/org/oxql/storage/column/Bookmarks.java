package org.oxql.storage.column;

import static com.google.common.base.Preconditions.checkArgument;

import org.oxql.storage.store.ByteWriter;

/**
 * Where each group of 16 rows starts in a block. A bookmark has a fixed width, so that it is
 * searched where it lies:
 *
 * <pre>
 *   8 bytes, low ones first:  bits 28-63  the end of the row before, minus the block's base
 *                             bits 14-27  how far into the places
 *                             bits  0-13  how far into the texts
 * </pre>
 */
final class Bookmarks {
  static final int GROUP_ROWS = 16;
  static final int BYTES = Long.BYTES;

  private static final int OFFSET_BITS = 14;
  private static final int OFFSET_MASK = (1 << OFFSET_BITS) - 1;
  private static final int END_SHIFT = 2 * OFFSET_BITS;

  /** No row may follow one that ends further than this from the block's base. */
  static final long MOST_POSITIONS = (1L << (Long.SIZE - END_SHIFT)) - 1;

  private Bookmarks() {}

  static void write(long end, int places, int texts, ByteWriter out) {
    checkArgument(end <= MOST_POSITIONS && (places | texts) <= OFFSET_MASK);
    out.putLong(Long.reverseBytes((end << END_SHIFT) | ((long) places << OFFSET_BITS) | texts));
  }

  static long read(byte[] bytes, int at) {
    return (long) SymbolTable.WORDS.get(bytes, at);
  }

  static long end(long bookmark) {
    return bookmark >>> END_SHIFT;
  }

  static int places(long bookmark) {
    return (int) (bookmark >>> OFFSET_BITS) & OFFSET_MASK;
  }

  static int texts(long bookmark) {
    return (int) bookmark & OFFSET_MASK;
  }
}
