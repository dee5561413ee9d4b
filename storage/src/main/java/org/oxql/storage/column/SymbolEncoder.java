package org.oxql.storage.column;

import java.util.Arrays;
import org.oxql.storage.column.SymbolTable.Symbol;
import org.oxql.storage.store.ByteWriter;

/**
 * Packs texts with a {@link SymbolTable}, always taking the longest symbol that fits. One encoder
 * serves all the columns of a segment in turn, so that many paths need no more memory.
 *
 * <p>Which symbol comes next cannot be predicted, so the search has no branch: it tries one slot
 * for each of three classes of length, and takes the greatest <i>match</i>, which is a symbol's
 * length times 256 plus its code.
 */
final class SymbolEncoder {
  private static final int SLOT_BITS = 11;
  private static final int SHORT = 2;
  private static final int MEDIUM = 3;
  private static final int LONG = 5;

  private final long[] words = new long[1 << SLOT_BITS];
  private final short[] matches = new short[1 << SLOT_BITS];
  private final short[] singleBytes = new short[1 << Byte.SIZE];

  /** Changes to a table. Of its symbols with the same {@link #slot}, only one is used. */
  void use(SymbolTable table) {
    Arrays.fill(matches, (short) 0);
    Arrays.fill(singleBytes, match(1, SymbolTable.ESCAPE));
    for (int code = 0; code < table.size(); code++) {
      Symbol symbol = table.symbol(code);
      if (symbol.length() == 1) {
        singleBytes[(int) symbol.word()] = match(1, code);
      } else {
        words[slot(symbol)] = symbol.word();
        matches[slot(symbol)] = match(symbol.length(), code);
      }
    }
  }

  private static short match(int length, int code) {
    return (short) ((length << Byte.SIZE) | code);
  }

  static int length(int match) {
    return match >>> Byte.SIZE;
  }

  static int code(int match) {
    return match & 0xFF;
  }

  /** Where a symbol of more than one byte is looked for. */
  static int slot(Symbol symbol) {
    int length = symbol.length();
    return slot(symbol.word(), length >= LONG ? LONG : Math.min(length, MEDIUM));
  }

  private static int slot(long word, int leadingBytes) {
    long leading = word & ((1L << (Byte.SIZE * leadingBytes)) - 1);
    return (int) ((leading * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - SLOT_BITS));
  }

  /** Appends the codes of a text. The array must go on for seven bytes after its end. */
  void pack(byte[] text, int start, int end, ByteWriter codes) {
    byte[] target = codes.reserve(2 * (end - start));
    int length = codes.length();
    for (int at = start; at < end; ) {
      int match = longestAt(text, at, end);
      target[length] = (byte) match;
      // Stays only after an escape, which is the one code that carries into the ninth bit.
      target[length + 1] = text[at];
      length += 1 + ((code(match) + 1) >>> Byte.SIZE);
      at += length(match);
    }
    codes.setLength(length);
  }

  /** The match of the longest symbol at this place, or that of the escape. */
  int longestAt(byte[] text, int at, int end) {
    long word = (long) SymbolTable.WORDS.get(text, at);
    int room = end - at;
    return Math.max(
        Math.max(singleBytes[(int) word & 0xFF], matchIn(slot(word, SHORT), word, room)),
        Math.max(matchIn(slot(word, MEDIUM), word, room), matchIn(slot(word, LONG), word, room)));
  }

  /** The slot's match if its symbol starts the word and fits the room; otherwise 0. */
  private int matchIn(int slot, long word, int room) {
    int match = matches[slot];
    int agreeing = Long.numberOfTrailingZeros(word ^ words[slot]) >>> 3;
    int lacking = length(match) - Math.min(agreeing, room);
    return match & ((lacking - 1) >> (Integer.SIZE - 1));
  }
}
