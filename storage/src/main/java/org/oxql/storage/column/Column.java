package org.oxql.storage.column;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.SortedLongs;
import org.oxql.storage.store.Blocks;
import org.oxql.storage.store.ByteReader;
import org.oxql.storage.store.Extent;
import org.oxql.storage.store.Part;

/** Where the blocks of one path are, across segments, in document order. Safe for many threads. */
public final class Column {
  private final Blocks blocks;
  private final Extent[] extents;
  private final int[] numbers;
  private final long[] firstPositions;
  private final long[] lastPositions;
  private final long[] lastEnds;
  private final int[] lengths;

  /** The stored directory of a path in one segment, as {@link ColumnWriter} describes it. */
  public static final class Directory {
    private static final int FIELDS = 5;

    private final Extent extent;
    private final byte[] bytes;

    public Directory(Blocks blocks, Extent extent, NodePath path) {
      this.extent = extent;
      this.bytes = blocks.read(extent, Part.COLUMN_DIRECTORIES, path.id(), Blocks.Decoder.RAW);
    }

    private int blockCount() {
      int numberCount = 0;
      for (byte next : bytes) {
        numberCount += next >= 0 ? 1 : 0;
      }
      return numberCount / FIELDS;
    }
  }

  public Column(Blocks blocks, List<Directory> directories) {
    this.blocks = blocks;
    int size = directories.stream().mapToInt(Directory::blockCount).sum();
    extents = new Extent[size];
    numbers = new int[size];
    firstPositions = new long[size];
    lastPositions = new long[size];
    lastEnds = new long[size];
    lengths = new int[size];
    int index = 0;
    for (Directory directory : directories) {
      index = fill(directory, index);
    }
  }

  private int fill(Directory directory, int firstIndex) {
    ByteReader in = new ByteReader(directory.bytes);
    int index = firstIndex;
    int number = 0;
    long end = 0;
    for (; in.hasMore(); index++) {
      number += in.readCount();
      extents[index] = directory.extent;
      numbers[index] = number;
      firstPositions[index] = end + in.readNumber();
      lastPositions[index] = firstPositions[index] + in.readNumber();
      end = lastPositions[index] + in.readNumber();
      lastEnds[index] = end;
      lengths[index] = in.readCount();
    }
    return index;
  }

  public int blockCount() {
    return numbers.length;
  }

  /** The first block with a row that starts, or ends, at or after the target; else the count. */
  public int firstBlockAtOrAfter(long target, boolean byEnd, int near) {
    return SortedLongs.ceiling(byEnd ? lastEnds : lastPositions, target, near);
  }

  public long firstPosition(int block) {
    return firstPositions[block];
  }

  public Extent extent(int block) {
    return extents[block];
  }

  int length(int block) {
    return lengths[block];
  }

  public ColumnBlock load(int block) {
    ColumnBlock known = cached(block);
    return known == null ? readIntoCache(block) : known;
  }

  @Nullable ColumnBlock cached(int block) {
    return blocks.cached(extents[block], Part.COLUMN_BLOCKS, numbers[block], ColumnBlock.class);
  }

  ColumnBlock readIntoCache(int block) {
    Extent extent = extents[block];
    int number = numbers[block];
    Supplier<byte[]> details = detailsOf(blocks, extent, number);
    return blocks.readIntoCache(extent, Part.COLUMN_BLOCKS, number, ColumnBlock.decoder(details));
  }

  // Static, so that a cached block does not keep the column of an old snapshot alive.
  private static Supplier<byte[]> detailsOf(Blocks blocks, Extent extent, int number) {
    return () -> blocks.readPastHeap(extent, Part.COLUMN_DETAILS, number);
  }
}
