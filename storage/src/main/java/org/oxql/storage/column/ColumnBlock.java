package org.oxql.storage.column;

import static com.google.common.base.Preconditions.checkState;

import java.lang.ref.SoftReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.store.Blocks;
import org.oxql.storage.store.ByteReader;

/**
 * A block of {@link ColumnWriter}, read through a {@link BlockRow}. Immutable, and shared between
 * threads. Rows stay encoded, with a bookmark for each group of them, so that a block is quick to
 * bring into the cache and takes little more room there than its bytes.
 */
public final class ColumnBlock {
  /** The flag of a row with at most one text node inside. */
  static final int LEAF = 1;

  /** The flag of an element with child elements, or of an ID attribute. */
  static final int MARKED = 2;

  static final int GROUP_ROWS = 16;
  private static final int BOOKMARK_BYTES = Long.BYTES + 2 * Integer.BYTES;

  final byte[] bytes;
  final int rows;

  /** The end of each group's last row. */
  final long[] groupEnds;

  /** For each group, where in the bytes its places start, and where its texts do. */
  final int[] groupStarts;

  private final int detailsLength;
  private final Supplier<byte[]> storedDetails;

  // Soft, since the cache's budget does not count all of it. Racing threads may each decode it.
  private volatile @Nullable SoftReference<RowDetails> details;

  private ColumnBlock(byte[] bytes, Supplier<byte[]> storedDetails) {
    this.bytes = bytes;
    this.storedDetails = storedDetails;
    ByteReader in = new ByteReader(bytes);
    rows = in.readCount();
    int placesLength = in.readCount();
    int textsLength = in.readCount();
    detailsLength = in.readCount();
    int placeStart = in.offset();
    int textStart = placeStart + placesLength;
    int bookmarksStart = textStart + textsLength;
    in.skip(placesLength + textsLength);
    groupEnds = new long[(rows + GROUP_ROWS - 1) / GROUP_ROWS];
    groupStarts = new int[2 * groupEnds.length];
    long end = 0;
    for (int group = 0; group < groupEnds.length; group++) {
      groupStarts[2 * group] = placeStart;
      groupStarts[2 * group + 1] = textStart;
      end += in.readNumber();
      groupEnds[group] = end;
      placeStart += in.readCount();
      textStart += in.readCount();
    }
    checkState(textStart == bookmarksStart && !in.hasMore(), "A column block is inconsistent");
  }

  static Blocks.Decoder<ColumnBlock> decoder(Supplier<byte[]> storedDetails) {
    return new Blocks.Decoder<>(
        ColumnBlock.class, bytes -> new ColumnBlock(bytes, storedDetails), ColumnBlock::weight);
  }

  // Details are seldom read, but a block that is little else must not seem free.
  private int weight() {
    return Math.max(bytes.length, detailsLength) + groupEnds.length * BOOKMARK_BYTES;
  }

  RowDetails details() {
    SoftReference<RowDetails> kept = details;
    RowDetails decoded = kept == null ? null : kept.get();
    if (decoded == null) {
      byte[] stored = detailsLength == 0 ? new byte[0] : storedDetails.get();
      decoded = new RowDetails(new ByteReader(stored), rows);
      details = new SoftReference<>(decoded);
    }
    return decoded;
  }
}
