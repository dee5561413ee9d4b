package org.oxql.storage.column;

import java.lang.ref.SoftReference;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.store.Blocks;
import org.oxql.storage.store.ByteReader;
import org.oxql.storage.store.Extent;
import org.oxql.storage.store.Part;

/**
 * A block of {@link BlockLayout}, read through a {@link BlockRow}. Immutable, and shared between
 * threads. It stays as it is stored, so it is ready at once and is small in the cache.
 */
public final class ColumnBlock {
  /** The flag of a row with at most one text node inside. */
  static final int LEAF = 1;

  /** The flag of an element with child elements, or of an ID attribute. */
  static final int MARKED = 2;

  final byte[] bytes;
  final int rows;
  final long base;
  final long usualShape;
  final int placesStart;
  final int textsStart;
  final @Nullable SymbolTable symbols;

  private final int bookmarksStart;
  private final int lastGroup;
  private final float groupsPerPosition;
  private final boolean detailed;
  private final Source source;

  // Soft, since the cache's budget does not count it. Racing threads may each decode it.
  private volatile @Nullable SoftReference<RowDetails> details;

  /** Where a block is stored. */
  record Source(Blocks blocks, Extent extent, int number) {
    private SymbolTable symbols(int table) {
      return blocks.read(extent, Part.SYMBOL_TABLES, table, SymbolTable.DECODER);
    }

    private byte[] details() {
      return blocks.read(extent, Part.COLUMN_DETAILS, number);
    }
  }

  private ColumnBlock(byte[] bytes, Source source) {
    this.bytes = bytes;
    this.source = source;
    ByteReader in = new ByteReader(bytes);
    int table = in.readCount() - 1;
    symbols = table < 0 ? null : source.symbols(table);
    rows = in.readCount();
    detailed = in.readCount() != 0;
    base = in.readNumber();
    usualShape = in.readNumber();
    int placesLength = in.readCount();
    lastGroup = (rows - 1) / Bookmarks.GROUP_ROWS;
    bookmarksStart = in.offset();
    placesStart = bookmarksStart + lastGroup * Bookmarks.BYTES;
    textsStart = placesStart + placesLength;
    groupsPerPosition = (float) lastGroup / (float) (endBefore(lastGroup) + 1);
  }

  static Blocks.Decoder<ColumnBlock> decoder(Source source) {
    return new Blocks.Decoder<>(
        ColumnBlock.class, bytes -> new ColumnBlock(bytes, source), block -> block.bytes.length);
  }

  long bookmark(int group) {
    return group == 0 ? 0 : Bookmarks.read(bytes, bookmarksStart + (group - 1) * Bookmarks.BYTES);
  }

  private long endBefore(int group) {
    return Bookmarks.end(bookmark(group));
  }

  /** Whether all rows up to the end of a group end before the target. */
  boolean endsBefore(int group, long target) {
    return group < lastGroup && endBefore(group + 1) < target - base;
  }

  /** The first group with a row that ends at or after the target, or else the last. */
  int groupOf(long target) {
    // Rows are spread about evenly, so the guess is seldom a cache line away.
    int group =
        Math.max(0, Math.min(lastGroup, (int) ((float) (target - base) * groupsPerPosition)));
    while (group > 0 && !endsBefore(group - 1, target)) {
      group--;
    }
    while (endsBefore(group, target)) {
      group++;
    }
    return group;
  }

  RowDetails details() {
    SoftReference<RowDetails> kept = details;
    RowDetails decoded = kept == null ? null : kept.get();
    if (decoded == null) {
      decoded = new RowDetails(new ByteReader(detailed ? source.details() : new byte[0]), rows);
      details = new SoftReference<>(decoded);
    }
    return decoded;
  }
}
