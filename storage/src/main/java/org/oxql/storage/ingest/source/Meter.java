package org.oxql.storage.ingest.source;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongConsumer;
import org.oxql.storage.Work;
import org.oxql.storage.ingest.parse.Limits;

/** Counts what is read from one file on disk, and what that grows to when it is unpacked. */
final class Meter {
  private final Work work;
  private final LongConsumer progress;
  private long packed;
  private long unpacked;

  /** {@code progress} hears the number of bytes read from the disk so far. */
  Meter(Work work, LongConsumer progress) {
    this.work = work;
    this.progress = progress;
  }

  void countPacked(long bytes) {
    packed += bytes;
    progress.accept(packed);
  }

  private void countUnpacked(long bytes) {
    work.check();
    unpacked += bytes;
    checkGrowth();
  }

  void checkGrowth() {
    if (unpacked > Math.max(Limits.UNPACKED_FREE_BYTES, Limits.UNPACKED_RATIO * packed)) {
      throw Limits.exceeded(
          "Decompression makes the file more than %,d times as large, which is the limit on that"
              + " ratio. If the file is genuine, unpack it first.",
          Limits.UNPACKED_RATIO);
    }
  }

  InputStream packed(InputStream in) {
    return counting(in, this::countPacked);
  }

  InputStream unpacked(InputStream in) {
    return counting(in, this::countUnpacked);
  }

  static InputStream counting(InputStream source, LongConsumer counter) {
    return new InputStream() {
      @Override
      public int read() throws IOException {
        int value = source.read();
        counter.accept(value < 0 ? 0 : 1);
        return value;
      }

      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        int count = source.read(bytes, offset, length);
        counter.accept(Math.max(count, 0));
        return count;
      }

      @Override
      public void close() throws IOException {
        source.close();
      }
    };
  }
}
