package org.oxql.storage.store;

import java.io.OutputStream;

/**
 * Writes an extent's {@link Part#BYTES}: one stream, cut into blocks of 64 KB. Blocks span
 * documents, so that small ones compress as well as large ones.
 */
public final class ChunkOutput extends OutputStream {
  static final int CHUNK_BYTES = 64 << 10;

  private final ExtentWriter extent;
  private final ByteWriter chunk = new ByteWriter();
  private int chunks;

  public ChunkOutput(ExtentWriter extent) {
    this.extent = extent;
  }

  /** The offset of the next byte in the stream. */
  public long offset() {
    return (long) chunks * CHUNK_BYTES + chunk.length();
  }

  @Override
  public void write(int value) {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    int at = offset;
    while (at < offset + length) {
      int count = Math.min(offset + length - at, CHUNK_BYTES - chunk.length());
      chunk.put(bytes, at, count);
      at += count;
      if (chunk.length() == CHUNK_BYTES) {
        finishChunk();
      }
    }
  }

  /** Writes the last, short block. */
  public void finish() {
    if (!chunk.isEmpty()) {
      finishChunk();
    }
  }

  private void finishChunk() {
    extent.add(Part.BYTES, chunks++, chunk.toArray());
    chunk.clear();
  }
}
