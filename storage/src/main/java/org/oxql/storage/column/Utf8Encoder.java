package org.oxql.storage.column;

import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.store.ByteWriter;

/** Encodes characters that arrive in pieces, which may split a surrogate pair. */
final class Utf8Encoder {
  /** Keeps one value, and the copies made on its way into a block, within a small heap. */
  static final int MOST_VALUE_BYTES = 48 << 20;

  private char[] copy = new char[256];
  private char highSurrogate;

  void append(ByteWriter target, String text) {
    for (int at = 0; at < text.length(); at += copy.length) {
      int count = Math.min(copy.length, text.length() - at);
      text.getChars(at, at + count, copy, 0);
      append(target, copy, 0, count);
    }
  }

  void append(ByteWriter target, char[] characters, int offset, int length) {
    int end = offset + length;
    byte[] bytes = target.reserve(length);
    int written = target.length();
    int at = offset;
    while (at < end && characters[at] < 0x80) {
      bytes[written++] = (byte) characters[at++];
    }
    target.setLength(written);
    while (at < end) {
      appendAny(target, characters[at++]);
    }
    if (target.length() > MOST_VALUE_BYTES) {
      throw new OxqlException(
          ErrorCode.LIMIT_EXCEEDED,
          "A text or attribute passes the limit on the size of one value, 48 MB as UTF-8.");
    }
  }

  private void appendAny(ByteWriter target, char character) {
    if (character < 0x80) {
      target.putByte(character);
    } else if (character < 0x800) {
      target.putByte(0xC0 | character >> 6).putByte(continuation(character));
    } else if (Character.isHighSurrogate(character)) {
      highSurrogate = character;
    } else if (Character.isLowSurrogate(character)) {
      int point = Character.toCodePoint(highSurrogate, character);
      target.putByte(0xF0 | point >> 18).putByte(continuation(point >> 12));
      target.putByte(continuation(point >> 6)).putByte(continuation(point));
    } else {
      target.putByte(0xE0 | character >> 12).putByte(continuation(character >> 6));
      target.putByte(continuation(character));
    }
  }

  private static int continuation(int bits) {
    return 0x80 | (bits & 0x3F);
  }
}
