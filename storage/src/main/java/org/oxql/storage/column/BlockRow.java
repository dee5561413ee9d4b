package org.oxql.storage.column;

import static java.util.Objects.requireNonNull;

import org.oxql.storage.index.Slice;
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

  /** Stands on the first row of the group that would hold the target. */
  public BlockRow(ColumnBlock block, long target) {
    this.block = block;
    this.bytes = block.bytes;
    enterGroup(block.groupOf(target));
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
    long gap = bytes[nextPlace];
    long length = bytes[nextPlace + 1];
    if ((gap | length) >= 0) {
      // Most rows need one byte for each.
      nextPlace += 2;
    } else {
      gap = readNumber();
      length = readNumber();
    }
    position = end + gap;
    long shape = (length & 1) == 0 ? block.usualShape : readNumber();
    end = position + (shape >>> 2);
    flags = (int) shape & 3;
    textStart = textEnd;
    textEnd += (int) (length >>> 1);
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
    if (target < position || block.endsBefore(row / Bookmarks.GROUP_ROWS, target)) {
      enterGroup(block.groupOf(target));
    }
    while ((byEnd ? end : position) < target) {
      advance();
    }
  }

  private void enterGroup(int group) {
    long bookmark = block.bookmark(group);
    row = group * Bookmarks.GROUP_ROWS - 1;
    end = block.base + Bookmarks.end(bookmark);
    nextPlace = block.placesStart + Bookmarks.places(bookmark);
    textEnd = block.textsStart + Bookmarks.texts(bookmark);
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
    Slice view = new Slice();
    viewText(view);
    return view.toString();
  }

  public void viewText(Slice view) {
    SymbolTable symbols = block.symbols;
    if (symbols == null) {
      view.set(bytes, textStart, textEnd);
    } else {
      symbols.unpack(bytes, textStart, textEnd, view);
    }
  }

  public boolean isPacked() {
    return block.symbols != null;
  }

  /** False only if the text, which must be packed, lacks what is looked for. */
  public boolean mayContain(PackedSearch search) {
    return search.isIn(requireNonNull(block.symbols), bytes, textStart, textEnd);
  }

  /** The record of a document node, which is never packed. */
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
