package org.oxql.storage.reader;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ObjectArrays;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.Work;
import org.oxql.storage.column.BlockRow;
import org.oxql.storage.column.Column;
import org.oxql.storage.column.PackedSearch;
import org.oxql.storage.column.ReadAhead;
import org.oxql.storage.index.ColumnCursor;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.Slice;
import org.oxql.storage.segment.Ranges;

/** A cursor over one column, which skips the rows in some ranges of positions. */
final class RowCursor implements ColumnCursor {
  private final ContentsReader reader;
  private final Work work;
  private final NodePath path;
  private final Column column;
  private final ReadAhead blocks;
  private final Ranges skipped;
  private final Slice slice = new Slice();
  private PackedSearch[] searches = {};
  private @Nullable BlockRow row;
  private int blockIndex = -1;
  private int skippedIndex;
  private long position = -1;

  /** The rows from the current one up to this position are not skipped. */
  private long nextSkipped;

  RowCursor(ContentsReader reader, NodePath path, Column column, Ranges skipped) {
    this.reader = reader;
    this.work = reader.work();
    this.path = path;
    this.column = column;
    this.blocks = new ReadAhead(column, reader.readAheadAllowance());
    this.skipped = skipped;
  }

  @Override
  public long next() {
    return position == END ? END : seek(position + 1);
  }

  @Override
  public long seek(long target) {
    if (target == position) {
      return position;
    }
    BlockRow current = row;
    if (current != null && target > position && !current.isLast()) {
      // Most seeks are for the very next row.
      current.advance();
      if (current.position() >= target && current.position() < nextSkipped) {
        work.countNode();
        position = current.position();
        return position;
      }
    }
    return find(target, false, END);
  }

  @Override
  public long seekAround(long target) {
    if (position <= target && position >= 0 && position != END && target <= end()) {
      return position;
    }
    return find(target, true, END);
  }

  /** The first node that starts, or ends, at or after {@code from}, and starts by {@code limit}. */
  @Nullable RowNode firstWithin(long from, long limit, boolean byEnd) {
    return find(from, byEnd, limit) == END ? null : node();
  }

  /** The node around a position, which must be there. */
  RowNode around(long inside) {
    if (seekAround(inside) > inside) {
      throw new OxqlException(
          ErrorCode.DAMAGED,
          "The database is damaged: the node at %d has no ancestor on %s. Run CHECK DATABASE."
              .formatted(inside, path));
    }
    return node();
  }

  private long find(long target, boolean byEnd, long limit) {
    long previous = position;
    position = locate(target, byEnd, limit);
    while (position != END && isSkipped()) {
      position = locate(skipped.last(skippedIndex) + 1, false, limit);
    }
    if (position != previous && position != END) {
      work.countNode();
    }
    return position;
  }

  private boolean isSkipped() {
    skippedIndex = skipped.indexAtOrAfter(position, skippedIndex);
    nextSkipped = skipped.first(skippedIndex);
    return nextSkipped <= position;
  }

  private long locate(long target, boolean byEnd, long limit) {
    int index = column.firstBlockAtOrAfter(target, byEnd, blockIndex);
    if (index == column.blockCount() || column.firstPosition(index) > limit) {
      return END;
    }
    if (index != blockIndex) {
      row = new BlockRow(blocks.load(index), target);
      blockIndex = index;
    }
    row().moveTo(target, byEnd);
    long found = row().position();
    return found > limit ? END : found;
  }

  private BlockRow row() {
    return requireNonNull(row, "The cursor stands on no node");
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public long end() {
    return row().end();
  }

  @Override
  public boolean isLeaf() {
    return row().isLeaf();
  }

  @Override
  public String rawText() {
    return isLeaf() ? leafBytes().toString() : node().rawText();
  }

  @Override
  public Slice leafBytes() {
    row().viewText(slice);
    return slice;
  }

  @Override
  public boolean leafMayContain(byte[] part) {
    return part.length == 0 || !row().isPacked() || row().mayContain(searchFor(part));
  }

  private PackedSearch searchFor(byte[] part) {
    for (PackedSearch search : searches) {
      if (search.isFor(part)) {
        return search;
      }
    }
    PackedSearch search = new PackedSearch(part);
    searches = ObjectArrays.concat(searches, search);
    return search;
  }

  @Override
  public RowNode node() {
    return new RowNode(reader, path, column, blockIndex, new BlockRow(row()));
  }

  @Override
  public long estimatedSize() {
    return reader.summary().statistics(path).count();
  }
}
