package org.oxql.storage.column;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.oxql.storage.index.Slice;
import org.oxql.storage.index.SortedLongs;
import org.oxql.storage.store.ByteReader;

/** One row of a block, decoded. It can move to the other rows of that block. */
public final class BlockRow {
  private final ColumnBlock block;
  private final byte[] bytes;
  private int row;
  private int nextPlace;
  private long position;
  private long end;
  private int flags;
  private int textStart;
  private int textEnd;

  /** Stands on the first row. */
  public BlockRow(ColumnBlock block) {
    this.block = block;
    this.bytes = block.bytes;
    enterGroup(0);
  }

  /** A copy that stays where the original is now. */
  public BlockRow(BlockRow original) {
    block = original.block;
    bytes = original.bytes;
    row = original.row;
    nextPlace = original.nextPlace;
    position = original.position;
    end = original.end;
    flags = original.flags;
    textStart = original.textStart;
    textEnd = original.textEnd;
  }

  public boolean isLast() {
    return row + 1 == block.rows;
  }

  /** Moves to the next row, which must exist. */
  public void advance() {
    row++;
    position = end + readNumber();
    long span = readNumber();
    end = position + (span >>> 2);
    flags = (int) span & 3;
    textStart = textEnd;
    textEnd += (int) readNumber();
  }

  // As ByteReader does, without a second object for every node.
  private long readNumber() {
    byte next = bytes[nextPlace++];
    long value = next & 0x7F;
    for (int shift = 7; next < 0; shift += 7) {
      next = bytes[nextPlace++];
      value |= (next & 0x7FL) << shift;
    }
    return value;
  }

  /** Moves to the first row that starts, or that ends, at or after the target. It must exist. */
  public void moveTo(long target, boolean byEnd) {
    int group = row / ColumnBlock.GROUP_ROWS;
    if (target < position || target > block.groupEnds[group]) {
      enterGroup(SortedLongs.ceiling(block.groupEnds, target, group));
    }
    while ((byEnd ? end : position) < target) {
      advance();
    }
  }

  private void enterGroup(int group) {
    row = group * ColumnBlock.GROUP_ROWS - 1;
    end = group == 0 ? 0 : block.groupEnds[group - 1];
    nextPlace = block.groupStarts[2 * group];
    textEnd = block.groupStarts[2 * group + 1];
    advance();
  }

  public long position() {
    return position;
  }

  public long end() {
    return end;
  }

  public boolean isLeaf() {
    return (flags & ColumnBlock.LEAF) != 0;
  }

  public boolean isMarked() {
    return (flags & ColumnBlock.MARKED) != 0;
  }

  public boolean hasText() {
    return textEnd > textStart;
  }

  public String text() {
    return new String(bytes, textStart, textEnd - textStart, UTF_8);
  }

  public void viewText(Slice view) {
    view.set(bytes, textStart, textEnd);
  }

  public DocumentRecord document() {
    return DocumentRecord.read(new ByteReader(bytes, textStart));
  }

  public int startTagNodes() {
    return block.details().startTagNodes(row);
  }

  public long elementNumber() {
    return block.details().elementNumber(row);
  }

  public long siblingNumber() {
    return block.details().siblingNumber(row);
  }

  public long sameNameNumber() {
    return block.details().sameNameNumber(row);
  }

  public boolean hasTail() {
    return block.details().hasTail(row);
  }

  public String tail() {
    return block.details().tail(row);
  }
}
