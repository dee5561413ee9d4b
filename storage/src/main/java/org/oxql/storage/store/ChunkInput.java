package org.oxql.storage.store;

import java.io.InputStream;

/** Reads a stretch of what a {@link ChunkOutput} wrote. */
public final class ChunkInput extends InputStream {
  private final Blocks blocks;
  private final Extent extent;
  private final long end;
  private long at;
  private long loadedChunk = -1;
  private byte[] chunk = new byte[0];

  public ChunkInput(Blocks blocks, Extent extent, long start, long length) {
    this.blocks = blocks;
    this.extent = extent;
    this.at = start;
    this.end = start + length;
  }

  @Override
  public int read() {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] target, int offset, int length) {
    if (length == 0) {
      return 0;
    }
    if (at == end) {
      return -1;
    }
    int number = (int) (at / ChunkOutput.CHUNK_BYTES);
    if (number != loadedChunk) {
      chunk = load(number);
      loadedChunk = number;
    }
    int within = (int) (at % ChunkOutput.CHUNK_BYTES);
    int count = (int) Math.min(Math.min(length, end - at), ChunkOutput.CHUNK_BYTES - within);
    System.arraycopy(chunk, within, target, offset, count);
    at += count;
    return count;
  }

  // Only a block that is shared with the next document is worth a place in the cache.
  private byte[] load(int number) {
    boolean last = (end - 1) / ChunkOutput.CHUNK_BYTES == number;
    return last
        ? blocks.read(extent, Part.BYTES, number, Blocks.Decoder.RAW)
        : blocks.read(extent, Part.BYTES, number);
  }

  @Override
  public long skip(long count) {
    long skipped = Math.max(0, Math.min(count, end - at));
    at += skipped;
    return skipped;
  }
}
