package org.oxql.storage.term;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.AbstractList;
import java.util.List;
import org.oxql.storage.store.ByteReader;
import org.oxql.storage.store.ByteWriter;
import org.oxql.storage.text.Whitespace;

/**
 * The byte layout of terms. No term is the start of another, and byte order is value order, though
 * among texts only as far as their first 24 bytes.
 *
 * <pre>
 *   01 path (4) 'S' text 00             a collapsed value of up to 39 bytes
 *   01 path (4) 'S' 24 bytes 01 hash(4) the start of a longer one, with a hash of the whole
 *   01 path (4) 'N' double (8)          a number, its bits arranged to sort
 *   01 path (4) 'D' seconds (8)         a date, from 1970, with the sign bit flipped
 *   01 path (4) 'X'                     an element that is not a leaf, whatever its value
 *   02 word 00 path (4)                 a folded word, cut at 40 bytes, or a piece of a CJK word
 * </pre>
 *
 * The value {@code 7} on path 3 is both {@code 01 00000003 53 37 00} and {@code 01 00000003 4E
 * C01C000000000000}. Terms are lossy on purpose: they stay short, and a hit is tested against its
 * node unless the search {@linkplain TermSearch#isExact is exact}. A word comes before its path so
 * that one look-up serves all paths.
 */
public final class Terms {
  static final byte VALUE = 1;
  static final byte WORD = 2;
  static final int WORD_BYTES = 40;
  static final int LONGEST = 1 + WORD_BYTES + 1 + Integer.BYTES;

  /** Above every byte of UTF-8. */
  static final int HIGHEST_BYTE = 0xFF;

  /** What a term leaves beside its kind, path, type and end mark: room for keys such as UUIDs. */
  private static final int WHOLE_TEXT_BYTES = LONGEST - Integer.BYTES - 3;

  private static final int TEXT_START_BYTES = 24;
  private static final byte WHOLE = 0;
  private static final byte CUT = 1;

  private Terms() {}

  static ByteWriter text(ByteWriter term, int path, byte[] utf8, int start, int end) {
    if (fitsWhole(utf8, start, end)) {
      return value(term, path, 'S').put(utf8, start, end - start).putByte(WHOLE);
    }
    textStart(term, path, utf8, start, end);
    int hash = 0;
    for (int i = start; i < end; i++) {
      hash = hash * 0x01000193 + utf8[i];
    }
    return term.putByte(CUT).putInt(hash);
  }

  /** Whether only values that collapse to this very text share its term. */
  static boolean holdsWhole(String text) {
    byte[] utf8 = text.getBytes(UTF_8);
    return fitsWhole(utf8, 0, utf8.length)
        && Whitespace.isCollapsed(utf8, 0, utf8.length)
        // Half a surrogate pair is encoded as a question mark.
        && new String(utf8, UTF_8).equals(text);
  }

  private static boolean fitsWhole(byte[] utf8, int start, int end) {
    return end - start <= WHOLE_TEXT_BYTES && usableBytes(utf8, start, end) == end - start;
  }

  /** Writes what the terms of all texts that start with this one start with. */
  static ByteWriter textStart(ByteWriter term, int path, byte[] utf8, int start, int end) {
    int kept = usableBytes(utf8, start, Math.min(end, start + TEXT_START_BYTES));
    return value(term, path, 'S').put(utf8, start, kept);
  }

  /** A byte that could be taken for an end mark cuts a text short. */
  private static int usableBytes(byte[] utf8, int start, int end) {
    int at = start;
    while (at < end && (utf8[at] & 0xFF) > CUT) {
      at++;
    }
    return at - start;
  }

  /** Writes a bound above the terms of a text and of all texts before it. */
  static ByteWriter above(ByteWriter term, int path, byte[] utf8) {
    boolean isStart = utf8.length > TEXT_START_BYTES;
    return textStart(term, path, utf8, 0, utf8.length).putByte(isStart ? HIGHEST_BYTE : CUT + 1);
  }

  static ByteWriter number(ByteWriter term, int path, double number) {
    long bits = Double.doubleToLongBits(number + 0.0);
    return value(term, path, 'N').putLong(bits < 0 ? ~bits : bits ^ Long.MIN_VALUE);
  }

  static ByteWriter date(ByteWriter term, int path, Instant date) {
    return value(term, path, 'D').putLong(date.getEpochSecond() ^ Long.MIN_VALUE);
  }

  static ByteWriter nonLeaf(ByteWriter term, int path) {
    return value(term, path, 'X');
  }

  private static ByteWriter value(ByteWriter term, int path, char type) {
    return term.clear().putByte(VALUE).putInt(path).putByte(type);
  }

  /** Writes a word term up to its end mark. */
  static ByteWriter wordStart(ByteWriter term, String word) {
    byte[] utf8 = word.getBytes(UTF_8);
    return term.clear().putByte(WORD).put(utf8, 0, Math.min(utf8.length, WORD_BYTES));
  }

  static ByteWriter wordEnd(ByteWriter term, int path) {
    return term.putByte(WHOLE).putInt(path);
  }

  /**
   * The pieces under which a CJK word is indexed: each character with the one after it, and the
   * last alone. Any two characters of it are then a piece, and any one starts a piece.
   */
  static List<String> pieces(String word) {
    int[] points = word.codePoints().toArray();
    return new AbstractList<>() {
      @Override
      public String get(int index) {
        return new String(points, index, Math.min(2, points.length - index));
      }

      @Override
      public int size() {
        return points.length;
      }
    };
  }

  public static boolean isWord(byte[] term) {
    return term[0] == WORD;
  }

  public static int path(byte[] term, int length) {
    return new ByteReader(term, isWord(term) ? length - Integer.BYTES : 1).readInt();
  }
}
