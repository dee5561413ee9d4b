package org.oxql.storage.column;

import org.oxql.storage.document.NodeKind;
import org.oxql.storage.store.ByteWriter;
import org.oxql.storage.store.ExtentWriter;
import org.oxql.storage.store.Part;

/**
 * Gathers the rows of one path into blocks of about 8 KB, for {@link BlockLayout}. It writes the
 * rest itself, where all fields are numbers:
 *
 * <pre>
 *   details   = for each row: nodes in its start tag; element, sibling and same-name number, each
 *                             as a signed difference from the row before; length of its tail, tail
 *   directory = for each block: its number, first position, last position and last end, each as
 *                             the difference from the value of its kind before it;
 *                             its length before packing
 * </pre>
 *
 * Few queries need the details, so they are a block of their own, under the same number in another
 * part. Rows that stand in a start tag have none.
 */
final class ColumnWriter {
  private static final int BLOCK_BYTES = 8 << 10;

  private final int path;
  private final ByteWriter directory = new ByteWriter();
  private ByteWriter places = new ByteWriter();
  private ByteWriter texts = new ByteWriter();
  private ByteWriter details = new ByteWriter();
  private int rows;
  private NodeKind kind = NodeKind.DOCUMENT;
  private long firstPosition;
  private long lastPosition;
  private long lastEnd;
  private long elementNumber;
  private long siblingNumber;
  private long sameNameNumber;
  private int previousBlock;
  private long previousBlockEnd;

  ColumnWriter(int path) {
    this.path = path;
  }

  void add(Row row) {
    if (rows++ == 0) {
      kind = row.path().kind();
      firstPosition = row.position;
      lastEnd = row.position;
      elementNumber = 0;
      siblingNumber = 0;
      sameNameNumber = 0;
    }
    places.putNumber(row.position - lastEnd).putNumber((row.end - row.position) << 2 | row.flags());
    places.putNumber(row.text.length());
    texts.put(row.text);
    lastPosition = row.position;
    lastEnd = row.end;
    if (!row.path().kind().isInStartTag()) {
      addDetails(row);
    }
  }

  private void addDetails(Row row) {
    details.putNumber(row.startTagNodes).putSigned(row.elementNumber - elementNumber);
    details.putSigned(row.siblingNumber - siblingNumber);
    details.putSigned(row.sameNameNumber - sameNameNumber);
    details.putNumber(row.tail.length()).put(row.tail);
    elementNumber = row.elementNumber;
    siblingNumber = row.siblingNumber;
    sameNameNumber = row.sameNameNumber;
  }

  int pendingBytes() {
    return places.length() + texts.length() + details.length();
  }

  boolean isFull() {
    return Math.max(places.length() + texts.length(), details.length()) >= BLOCK_BYTES
        || lastEnd - firstPosition > Bookmarks.MOST_POSITIONS;
  }

  /** Ends the block, under this number. Its details go to the extent, and its rows are returned. */
  RawBlock finishBlock(int number, ExtentWriter extent) {
    if (!details.isEmpty()) {
      byte[] taken = details.toArray();
      details.clear();
      extent.add(Part.COLUMN_DETAILS, number, taken);
    }
    RawBlock block = new RawBlock(path, number, rows, firstPosition, places, texts, kind);
    directory.putNumber(number - previousBlock).putNumber(firstPosition - previousBlockEnd);
    directory.putNumber(lastPosition - firstPosition).putNumber(lastEnd - lastPosition);
    directory.putNumber(block.length());
    previousBlock = number;
    previousBlockEnd = lastEnd;
    places = new ByteWriter();
    texts = new ByteWriter();
    rows = 0;
    return block;
  }

  /** Lets go of the buffer, which must be empty. */
  void shrink() {
    details = new ByteWriter();
  }

  byte[] directory() {
    return directory.toArray();
  }
}
