package org.oxql.storage.column;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.column.SymbolTable.Symbol;

/**
 * Looks for some bytes in packed texts without unpacking them. Used by one thread.
 *
 * <p>This is the shift-or search, a symbol at a time: bit {@code i} of the state is 0 while the
 * first {@code i + 1} bytes wanted end at the place reached. The bits above stay 0 as they move on,
 * so a match that ends inside a symbol still shows after it.
 */
public final class PackedSearch {
  /** Leaves room in the state for one symbol more, and above that for a step's length. */
  private static final int MOST_BYTES = 48;

  private static final int LENGTH_SHIFT = Long.SIZE - 3;

  private final byte[] part;
  private final int length;

  /** For each byte, a 1 wherever another byte is wanted. */
  private final long[] byteMasks = new long[1 << Byte.SIZE];

  /** For each code, the masks of its bytes shifted together, and their number on top. */
  private final long[] steps = new long[1 << Byte.SIZE];

  private @Nullable SymbolTable table;

  /** Of a long {@code part}, only the start is looked for. It must not be empty. */
  public PackedSearch(byte[] part) {
    this.part = part;
    length = Math.min(part.length, MOST_BYTES);
    Arrays.fill(byteMasks, (1L << length) - 1);
    for (int i = 0; i < length; i++) {
      byteMasks[part[i] & 0xFF] &= ~(1L << i);
    }
  }

  /** Whether this was made from that very array. */
  public boolean isFor(byte[] wanted) {
    return part == wanted;
  }

  boolean isIn(SymbolTable symbols, byte[] codes, int start, int end) {
    if (symbols != table) {
      prepare(symbols);
    }
    long state = -1;
    long allStates = -1;
    for (int at = start; at < end; at++) {
      int code = codes[at] & 0xFF;
      if (code == SymbolTable.ESCAPE) {
        state = (state << 1) | byteMasks[codes[++at] & 0xFF];
      } else {
        long step = steps[code];
        state = (state << (step >>> LENGTH_SHIFT)) | step;
      }
      allStates &= state;
    }
    return ~allStates >>> (length - 1) != 0;
  }

  private void prepare(SymbolTable symbols) {
    table = symbols;
    for (int code = 0; code < symbols.size(); code++) {
      Symbol symbol = symbols.symbol(code);
      long mask = 0;
      for (int i = 0; i < symbol.length(); i++) {
        mask = (mask << 1) | byteMasks[symbol.byteAt(i)];
      }
      steps[code] = mask | ((long) symbol.length() << LENGTH_SHIFT);
    }
  }
}
