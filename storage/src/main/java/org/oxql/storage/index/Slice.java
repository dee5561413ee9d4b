package org.oxql.storage.index;

import static java.nio.charset.StandardCharsets.UTF_8;

/** A reusable view of part of a byte array. Readers must not change the bytes. */
public final class Slice {
  private byte[] bytes = new byte[0];
  private int start;
  private int end;

  public void set(byte[] bytes, int start, int end) {
    this.bytes = bytes;
    this.start = start;
    this.end = end;
  }

  public byte[] bytes() {
    return bytes;
  }

  public int start() {
    return start;
  }

  /** The index after the last byte. */
  public int end() {
    return end;
  }

  @Override
  public String toString() {
    return new String(bytes, start, end - start, UTF_8);
  }
}
