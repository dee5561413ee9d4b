package org.oxql.storage.ingest.source;

import com.google.common.io.ByteSource;
import com.google.common.io.ByteStreams;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;

/** What can be unpacked from a file that may be cut short; the cut is then simply its end. */
final class UpToTheCut extends BulkInputStream {
  private final ByteSource content;
  private final Runnable onCut;
  private InputStream in;
  private long delivered;
  private boolean isNearCut;
  private boolean isAtCut;

  private UpToTheCut(ByteSource content, Runnable onCut) throws IOException {
    this.content = content;
    this.onCut = onCut;
    this.in = content.openStream();
  }

  /** {@code onCut} runs whenever a reading comes to the cut. */
  static ByteSource of(ByteSource content, Runnable onCut) {
    return Contents.of(() -> new UpToTheCut(content, onCut));
  }

  @Override
  int readSome(byte[] bytes, int offset, int length) throws IOException {
    while (!isAtCut) {
      try {
        int count = in.read(bytes, offset, isNearCut ? 1 : length);
        delivered += Math.max(count, 0);
        return count;
      } catch (EOFException cut) {
        approachCut();
      }
    }
    return -1;
  }

  /** A read that fails loses what it had unpacked, so that stretch is read again byte by byte. */
  private void approachCut() throws IOException {
    if (isNearCut) {
      isAtCut = true;
      onCut.run();
      return;
    }
    isNearCut = true;
    in.close();
    in = content.openStream();
    ByteStreams.skipFully(in, delivered);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
