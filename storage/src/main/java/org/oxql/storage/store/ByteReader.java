package org.oxql.storage.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.ImmutableSortedMap;
import java.util.Arrays;

/** Reads what a {@link ByteWriter} wrote. */
public final class ByteReader {
  private final byte[] bytes;
  private int at;

  public ByteReader(byte[] bytes) {
    this(bytes, 0);
  }

  public ByteReader(byte[] bytes, int start) {
    this.bytes = bytes;
    this.at = start;
  }

  public byte[] bytes() {
    return bytes;
  }

  public int offset() {
    return at;
  }

  public boolean hasMore() {
    return at < bytes.length;
  }

  public void skip(int count) {
    at += count;
  }

  public int readByte() {
    return bytes[at++] & 0xFF;
  }

  public long readNumber() {
    byte next = bytes[at++];
    long value = next & 0x7F;
    for (int shift = 7; next < 0; shift += 7) {
      next = bytes[at++];
      value |= (next & 0x7FL) << shift;
    }
    return value;
  }

  /** A number known to fit an int, such as a length. */
  public int readCount() {
    return (int) readNumber();
  }

  public long readSigned() {
    long value = readNumber();
    return (value >>> 1) ^ -(value & 1);
  }

  public int readInt() {
    return readByte() << 24 | readByte() << 16 | readByte() << 8 | readByte();
  }

  public long readLong() {
    long high = readInt();
    return high << 32 | Integer.toUnsignedLong(readInt());
  }

  public byte[] read(int count) {
    at += count;
    return Arrays.copyOfRange(bytes, at - count, at);
  }

  public String readString() {
    int length = readCount();
    at += length;
    return new String(bytes, at - length, length, UTF_8);
  }

  public ImmutableSortedMap<String, String> readStrings() {
    ImmutableSortedMap.Builder<String, String> entries = ImmutableSortedMap.naturalOrder();
    for (int left = readCount(); left > 0; left--) {
      entries.put(readString(), readString());
    }
    return entries.buildOrThrow();
  }
}
