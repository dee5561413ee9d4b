package org.oxql.storage.column;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.List;
import org.oxql.storage.index.Slice;
import org.oxql.storage.store.Blocks;
import org.oxql.storage.store.ByteReader;
import org.oxql.storage.store.ByteWriter;

/**
 * Up to 255 strings of one to seven bytes that are common in a column. A packed text is a run of
 * their one-byte codes, where {@code FF} means that the next byte stands for itself. Unlike with a
 * general compressor, one row is unpacked without the rest of its block. The method is FSST, by
 * Boncz, Neumann and Leis (VLDB 2020).
 *
 * <pre>
 *   table = for each symbol, by code: its length (1 byte), its bytes
 * </pre>
 *
 * With the table {@code 02 32 30 01 31}, the text {@code 2019} is {@code 00 01 FF 39}. Immutable.
 */
final class SymbolTable {
  static final int ESCAPE = 0xFF;
  static final int MOST_SYMBOLS = ESCAPE;

  /** Eight bytes of an array at once, the first in the lowest bits. */
  static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  static final Blocks.Decoder<SymbolTable> DECODER =
      new Blocks.Decoder<>(
          SymbolTable.class, SymbolTable::read, table -> MOST_SYMBOLS * Long.BYTES);

  private static final int LONGEST = Long.BYTES - 1;
  private static final int LENGTH_SHIFT = Byte.SIZE * LONGEST;
  private static final long WORD_MASK = (1L << LENGTH_SHIFT) - 1;

  /** By code, a symbol's word with its length in the top byte; 0 for the escape. */
  private final long[] entries = new long[ESCAPE + 1];

  private int size;

  /** The bytes of a symbol lie in {@code word} as in {@link #WORDS}, and its other bits are 0. */
  record Symbol(long word, int length) {
    /** This and then another, cut at the greatest length. */
    Symbol followedBy(Symbol next) {
      long joined = word | (next.word << (Byte.SIZE * length));
      return new Symbol(joined & WORD_MASK, Math.min(LONGEST, length + next.length));
    }

    int byteAt(int index) {
      return (int) (word >>> (Byte.SIZE * index)) & 0xFF;
    }
  }

  /** The symbols get their codes in the order given. */
  SymbolTable(List<Symbol> symbols) {
    symbols.forEach(symbol -> add(symbol.word(), symbol.length()));
  }

  private void add(long word, int length) {
    entries[size++] = word | ((long) length << LENGTH_SHIFT);
  }

  private static SymbolTable read(byte[] bytes) {
    SymbolTable table = new SymbolTable(List.of());
    for (ByteReader in = new ByteReader(bytes); in.hasMore(); ) {
      int length = in.readByte();
      long word = 0;
      for (int i = 0; i < length; i++) {
        word |= (long) in.readByte() << (Byte.SIZE * i);
      }
      table.add(word, length);
    }
    return table;
  }

  byte[] toBytes() {
    ByteWriter out = new ByteWriter();
    for (int code = 0; code < size; code++) {
      Symbol symbol = symbol(code);
      out.putByte(symbol.length());
      for (int i = 0; i < symbol.length(); i++) {
        out.putByte(symbol.byteAt(i));
      }
    }
    return out.toArray();
  }

  int size() {
    return size;
  }

  Symbol symbol(int code) {
    return new Symbol(entries[code] & WORD_MASK, (int) (entries[code] >>> LENGTH_SHIFT));
  }

  /** Points {@code view} at the text for the codes from {@code start} up to {@code end}. */
  void unpack(byte[] codes, int start, int end, Slice view) {
    byte[] text = view.scratch(Long.BYTES * (end - start));
    int length = 0;
    for (int at = start; at < end; at++) {
      long entry = entries[codes[at] & 0xFF];
      if (entry == 0) {
        text[length++] = codes[++at];
      } else {
        // Whatever is written beyond the symbol's end, the next one overwrites.
        WORDS.set(text, length, entry);
        length += (int) (entry >>> LENGTH_SHIFT);
      }
    }
    view.set(text, 0, length);
  }
}
