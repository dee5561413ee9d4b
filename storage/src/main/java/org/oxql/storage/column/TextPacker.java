package org.oxql.storage.column;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.store.ByteWriter;

/**
 * Packs the texts of blocks with a {@link SymbolTable} for each path. Training one takes as long as
 * packing a hundred blocks, so a path gets its first, or a new one when its texts have changed,
 * only once it has wasted some room without.
 */
final class TextPacker {
  private static final int MOST_WASTED_BYTES = 12 << 10;
  private static final int FEWEST_TRAINING_BYTES = 1 << 10;
  private static final double USUAL_RATIO = 0.5;

  /** A table suits the texts that it was trained on about this much better than their like. */
  private static final double TRAINING_BIAS = 0.06;

  private static final double WORST_USEFUL_RATIO = 0.9;

  /** Below 1, so that texts which would not pack are tried again after about a megabyte. */
  private static final double WORST_EXPECTED_RATIO = 0.99;

  /** Shorter texts are mostly numbers, which gain little and are read in the hottest loops. */
  private static final int FEWEST_BYTES_PER_ROW = 7;

  /** Unpacking needs a buffer of eight bytes a code, which a huge value must not ask for. */
  private static final int MOST_PACKED_BYTES = 128 << 10;

  private final SymbolEncoder encoder = new SymbolEncoder();
  private final Map<Integer, PathState> paths = new HashMap<>();
  private final ByteWriter codes = new ByteWriter();

  /** The texts of a block as they are stored; valid until the next block is packed. */
  static final class Packed {
    final ByteWriter bytes;
    final int[] ends;

    /** Null if they are left as they were. */
    final @Nullable Trained table;

    private Packed(ByteWriter bytes, int[] ends, @Nullable Trained table) {
      this.bytes = bytes;
      this.ends = ends;
      this.table = table;
    }
  }

  /** A table, and the number of the block that it was made from and is stored under. */
  record Trained(SymbolTable symbols, int block) {}

  private static final class PathState {
    @Nullable Trained table;
    double expectedRatio = USUAL_RATIO;
    double wastedBytes;
  }

  Packed pack(RawBlock block) {
    Packed plain = new Packed(block.texts(), block.textEnds(), null);
    if (!isWorthPacking(block)) {
      return plain;
    }
    int length = block.texts().length();
    block.texts().reserve(Long.BYTES);
    PathState state = paths.computeIfAbsent(block.path(), path -> new PathState());
    Packed packed = state.table == null ? plain : packWith(state.table, plain);
    double wasted = packed.bytes.length() - state.expectedRatio * length;
    state.wastedBytes = Math.max(0, state.wastedBytes + wasted);
    if (state.wastedBytes > MOST_WASTED_BYTES && length >= FEWEST_TRAINING_BYTES) {
      packed = packWithNewTable(state, block.number(), plain);
    }
    return packed;
  }

  private static boolean isWorthPacking(RawBlock block) {
    int length = block.texts().length();
    // The records of documents are binary, and their long repeats suit a general compressor.
    return block.kind() != NodeKind.DOCUMENT
        && length >= FEWEST_BYTES_PER_ROW * block.rows()
        && length <= MOST_PACKED_BYTES;
  }

  private Packed packWithNewTable(PathState state, int number, Packed plain) {
    SymbolTable symbols = SymbolTrainer.train(plain.bytes.bytes(), plain.ends, encoder);
    Packed packed = packWith(new Trained(symbols, number), plain);
    // A table is stored only with the block that it was made from.
    state.table = packed.table;
    double ratio = (double) packed.bytes.length() / plain.bytes.length();
    state.expectedRatio = Math.min(ratio + TRAINING_BIAS, WORST_EXPECTED_RATIO);
    state.wastedBytes = 0;
    return packed;
  }

  private Packed packWith(Trained table, Packed plain) {
    encoder.use(table.symbols());
    codes.clear();
    int[] ends = new int[plain.ends.length];
    int start = 0;
    for (int row = 0; row < ends.length; row++) {
      encoder.pack(plain.bytes.bytes(), start, plain.ends[row], codes);
      start = plain.ends[row];
      ends[row] = codes.length();
    }
    return codes.length() > WORST_USEFUL_RATIO * start ? plain : new Packed(codes, ends, table);
  }
}
