package org.oxql.storage.ingest.source;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;

/**
 * Decompresses all the streams that follow each other in a file, as parallel compressors write
 * them. Zeros after a stream are padding, which tapes and block devices add.
 */
final class ConcatenatedStreams extends BulkInputStream {
  private static final int BUFFER_BYTES = 32 * 1024;

  private final Compression compression;
  private final InputStream file;
  private final InputStream packed;
  private InputStream current;

  ConcatenatedStreams(Compression compression, InputStream file) throws IOException {
    this.compression = compression;
    this.file = file;
    this.packed =
        new BufferedInputStream(file, BUFFER_BYTES) {
          @Override
          public void close() {
            // A decompressor that is done leaves the file open for the next.
          }
        };
    this.current = compression.decompressOne(packed);
  }

  @Override
  int readSome(byte[] bytes, int offset, int length) throws IOException {
    int count = current.read(bytes, offset, length);
    while (count < 0 && skipPadding()) {
      current.close();
      current = openNext();
      count = current.read(bytes, offset, length);
    }
    return count;
  }

  /** Says whether anything follows the padding. */
  private boolean skipPadding() throws IOException {
    int next;
    do {
      packed.mark(1);
      next = packed.read();
    } while (next == 0);
    packed.reset();
    return next > 0;
  }

  private InputStream openNext() throws IOException {
    packed.mark(Compression.SIGNATURE_BYTES);
    byte[] head = packed.readNBytes(Compression.SIGNATURE_BYTES);
    packed.reset();
    if (Compression.byContent(head) != compression) {
      throw new IOException("other bytes follow the end of its compressed data");
    }
    return compression.decompressOne(packed);
  }

  @Override
  public void close() throws IOException {
    try (file) {
      current.close();
    }
  }
}
