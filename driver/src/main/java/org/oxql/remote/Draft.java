package org.oxql.remote;

import com.google.common.io.ByteSource;
import com.google.common.io.FileBackedOutputStream;
import java.io.Closeable;
import java.io.IOException;

/** A message that is written in full before it is sent, in a temporary file if it is large. */
public final class Draft implements Closeable {
  static final int MOST_IN_MEMORY = 2 << 20;

  private final FileBackedOutputStream store = new FileBackedOutputStream(MOST_IN_MEMORY);
  private final MessageOutput out = new MessageOutput(store);

  public MessageOutput out() {
    return out;
  }

  /** What has been written so far. */
  public ByteSource bytes() throws IOException {
    out.flush();
    return store.asByteSource();
  }

  @Override
  public void close() throws IOException {
    store.reset();
  }
}
