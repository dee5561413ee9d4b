package org.oxql.storage.ingest.source;

import com.google.common.io.ByteSource;
import com.google.common.io.FileBackedOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** Bytes that are written once and then read: in memory while few, else in a temporary file. */
public final class Spool implements AutoCloseable {
  private static final int MEMORY_BYTES = 2 * 1024 * 1024;

  private final FileBackedOutputStream bytes = new FileBackedOutputStream(MEMORY_BYTES);

  /** Not buffered. */
  public OutputStream out() {
    return bytes;
  }

  public ByteSource content() {
    return bytes.asByteSource();
  }

  @Override
  public void close() throws IOException {
    bytes.reset();
  }
}
