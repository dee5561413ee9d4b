package org.oxql.storage.column;

import java.util.List;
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

  /** Where blocks were last found. Threads may race, since a miss only leads to the search. */
  private final Blocks.@Nullable Cached[] cached;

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
    cached = new Blocks.Cached[size];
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
    ColumnBlock found = Blocks.Cached.blockIn(cached[block], ColumnBlock.class);
    if (found == null) {
      Blocks.Cached place = blocks.cached(extents[block], Part.COLUMN_BLOCKS, numbers[block]);
      cached[block] = place;
      found = Blocks.Cached.blockIn(place, ColumnBlock.class);
    }
    return found;
  }

  ColumnBlock readIntoCache(int block) {
    ColumnBlock.Source source = new ColumnBlock.Source(blocks, extents[block], numbers[block]);
    return blocks.readIntoCache(
        source.extent(), Part.COLUMN_BLOCKS, source.number(), ColumnBlock.decoder(source));
  }
}
