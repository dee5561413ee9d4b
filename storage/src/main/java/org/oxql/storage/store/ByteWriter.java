package org.oxql.storage.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Map;

/**
 * A growing byte buffer. A <i>number</i> is unsigned, seven bits a byte, low bits first, with the
 * top bit set on all bytes but the last: 300 is {@code AC 02}. A <i>string</i> is its length as a
 * number, then UTF-8. Fixed-width integers are big-endian, so that they sort as bytes.
 */
public final class ByteWriter {
  private static final byte[] EMPTY = new byte[0];
  private static final int LARGEST_KEPT = 1 << 20;

  private byte[] bytes = EMPTY;
  private int length;

  /** The backing array, valid up to {@link #length} until the next write. */
  public byte[] bytes() {
    return bytes;
  }

  public int length() {
    return length;
  }

  public boolean isEmpty() {
    return length == 0;
  }

  public byte[] toArray() {
    return Arrays.copyOf(bytes, length);
  }

  /** Empties the buffer, and lets go of an array that one huge value has grown. */
  public ByteWriter clear() {
    length = 0;
    if (bytes.length > LARGEST_KEPT) {
      bytes = EMPTY;
    }
    return this;
  }

  /** Sets the length, after a shortening or after writing into {@link #reserve}d room. */
  public void setLength(int length) {
    this.length = length;
  }

  /** Makes room for {@code more} bytes and returns the backing array. */
  public byte[] reserve(int more) {
    if (more > bytes.length - length) {
      int growth = bytes.length > LARGEST_KEPT ? bytes.length / 4 : bytes.length + 16;
      bytes = Arrays.copyOf(bytes, Math.max(Math.addExact(length, more), bytes.length + growth));
    }
    return bytes;
  }

  public ByteWriter putByte(int value) {
    reserve(1)[length++] = (byte) value;
    return this;
  }

  public ByteWriter putNumber(long value) {
    byte[] target = reserve(10);
    long rest = value;
    while ((rest & ~0x7FL) != 0) {
      target[length++] = (byte) (rest | 0x80);
      rest >>>= 7;
    }
    target[length++] = (byte) rest;
    return this;
  }

  /** A number that may be negative: 0, -1, 1, -2 are written as 0, 1, 2, 3. */
  public ByteWriter putSigned(long value) {
    return putNumber((value << 1) ^ (value >> 63));
  }

  public ByteWriter putInt(int value) {
    byte[] target = reserve(Integer.BYTES);
    for (int shift = 24; shift >= 0; shift -= 8) {
      target[length++] = (byte) (value >>> shift);
    }
    return this;
  }

  public ByteWriter putLong(long value) {
    return putInt((int) (value >>> 32)).putInt((int) value);
  }

  public ByteWriter put(byte[] source, int start, int count) {
    System.arraycopy(source, start, reserve(count), length, count);
    length += count;
    return this;
  }

  public ByteWriter put(byte[] source) {
    return put(source, 0, source.length);
  }

  public ByteWriter put(ByteWriter source) {
    return put(source.bytes, 0, source.length);
  }

  public ByteWriter putString(String text) {
    byte[] encoded = text.getBytes(UTF_8);
    return putNumber(encoded.length).put(encoded);
  }

  /** The number of entries, then each key and value as strings. */
  public ByteWriter putStrings(Map<String, String> entries) {
    putNumber(entries.size());
    entries.forEach((key, value) -> putString(key).putString(value));
    return this;
  }
}
