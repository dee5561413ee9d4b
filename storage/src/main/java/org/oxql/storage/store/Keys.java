package org.oxql.storage.store;

import java.nio.ByteBuffer;

/**
 * The three key spaces. The catalogue's keys start with {@code 00}. A block's key is
 *
 * <pre>
 *   space (1 byte) | extent (8)       | part (1) | block (4)
 *   02             | 0000000000000007 | 01       | 0000002A   = bulk, extent 7, column block 42
 * </pre>
 *
 * Small parts go through RocksDB's log, in space {@code 01}. Large ones are written as table files
 * of their own, in space {@code 02}; nothing else overlaps them there, so compaction never rewrites
 * them, and dropping an extent deletes whole files.
 */
public final class Keys {
  public static final byte CATALOG = 0;
  static final byte SMALL = 1;
  static final byte BULK = 2;

  private Keys() {}

  static byte[] block(boolean bulk, long extent, Part part, int block) {
    return ByteBuffer.allocate(14)
        .put(bulk ? BULK : SMALL)
        .putLong(extent)
        .put(Codes.of(part))
        .putInt(block)
        .array();
  }

  /** The lowest key of an extent; that of the next extent ends its range. */
  static byte[] start(byte space, long extent) {
    return ByteBuffer.allocate(9).put(space).putLong(extent).array();
  }

  static long extent(byte[] key) {
    return ByteBuffer.wrap(key).getLong(1);
  }

  static Part part(byte[] key) {
    return Codes.constant(Part.values(), key[9]);
  }

  static int blockNumber(byte[] key) {
    return ByteBuffer.wrap(key).getInt(10);
  }
}
