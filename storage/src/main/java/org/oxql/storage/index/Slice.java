package org.oxql.storage.index;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.oxql.storage.text.Casts;

/** A reusable view of part of a byte array. Readers must not change the bytes. */
public final class Slice {
  private static final byte[] EMPTY = new byte[0];

  private byte[] bytes = EMPTY;
  private byte[] scratch = EMPTY;
  private int start;
  private int end;

  public void set(byte[] bytes, int start, int end) {
    // Storing a reference costs the garbage collector's barrier, and most rows share their array.
    if (this.bytes != bytes) {
      this.bytes = bytes;
    }
    this.start = start;
    this.end = end;
  }

  /** An array of this view's own, at least this long, for bytes that have to be made first. */
  public byte[] scratch(int length) {
    if (scratch.length < length) {
      scratch = new byte[Math.max(length, 2 * scratch.length)];
    }
    return scratch;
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

  public int length() {
    return end - start;
  }

  /** The value of a few digits and nothing else, which a double holds too; otherwise -1. */
  public long plainDigits() {
    if (start == end || length() > Casts.MOST_EXACT_DIGITS) {
      return -1;
    }
    long value = 0;
    for (int i = start; i < end; i++) {
      int digit = bytes[i] - '0';
      if (digit < 0 || digit > 9) {
        return -1;
      }
      value = value * 10 + digit;
    }
    return value;
  }

  @Override
  public String toString() {
    return new String(bytes, start, end - start, UTF_8);
  }
}
