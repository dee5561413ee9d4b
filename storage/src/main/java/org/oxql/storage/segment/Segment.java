package org.oxql.storage.segment;

import com.google.common.base.Suppliers;
import java.util.BitSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.column.Column;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.store.Blocks;
import org.oxql.storage.store.ByteReader;
import org.oxql.storage.store.ByteWriter;
import org.oxql.storage.store.Extent;
import org.oxql.storage.term.TermIndex;

/**
 * The documents of one range of positions, with their columns, indexes and original bytes. Stored
 * in the catalogue as its extent, its start, its end, how many positions between them it holds, and
 * the bit set of its path ids.
 */
public final class Segment {
  private final Blocks blocks;
  private final Extent extent;
  private final long start;
  private final long end;
  private final long storedPositions;
  private final BitSet paths;
  private final Supplier<TermIndex> terms;

  Segment(Blocks blocks, Extent extent, long start, long end, long storedPositions, BitSet paths) {
    this.storedPositions = storedPositions;
    this.blocks = blocks;
    this.extent = extent;
    this.start = start;
    this.end = end;
    this.paths = paths;
    this.terms = Suppliers.memoize(() -> new TermIndex(blocks, extent));
  }

  public static Segment read(Blocks blocks, ByteReader in) {
    Extent extent = Extent.read(in);
    long start = in.readNumber();
    long end = in.readNumber();
    long stored = in.readNumber();
    return new Segment(blocks, extent, start, end, stored, BitSet.valueOf(in.read(in.readCount())));
  }

  public void write(ByteWriter out) {
    extent.write(out);
    byte[] bits = paths.toByteArray();
    out.putNumber(start).putNumber(end).putNumber(storedPositions).putNumber(bits.length).put(bits);
  }

  public Extent extent() {
    return extent;
  }

  public long start() {
    return start;
  }

  /** The position after the last. */
  public long end() {
    return end;
  }

  /** Fewer than from start to end where dropped versions have left gaps. */
  public long storedPositions() {
    return storedPositions;
  }

  /** Adds the ids of the paths that have rows here. */
  public void addPathsTo(BitSet ids) {
    ids.or(paths);
  }

  public TermIndex terms() {
    return terms.get();
  }

  Column.@Nullable Directory directory(NodePath path) {
    return paths.get(path.id()) ? new Column.Directory(blocks, extent, path) : null;
  }
}
