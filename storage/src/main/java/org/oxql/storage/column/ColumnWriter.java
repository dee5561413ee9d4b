package org.oxql.storage.column;

import java.nio.ByteBuffer;
import java.util.List;
import org.oxql.storage.store.ByteWriter;
import org.oxql.storage.store.ExtentWriter;
import org.oxql.storage.store.Part;

/**
 * Packs the rows of one path into blocks of about 8 KB. All fields are numbers:
 *
 * <pre>
 *   block     = rows, lengths of places, texts and details, places, texts, bookmarks
 *   places    = for each row: position minus the end of the row before (or minus 0),
 *                             (end - position) * 4 + flags, length of its text
 *   texts     = the rows' texts, UTF-8, one after the other
 *   bookmarks = for each 16 rows: how far they advance the end, the places and the texts
 *   details   = for each row: nodes in its start tag; element, sibling and same-name number, each
 *                             as a signed difference from the row before; length of its tail, tail
 *   directory = for each block: its number, first position, last position and last end, each as
 *                             the difference from the value of its kind before it; its length
 * </pre>
 *
 * So {@code <a>hi</a>} alone at position 7 has the places {@code 07 05 02} and the bookmarks {@code
 * 08 03 02}. Few queries need the details, so they are a block of their own, under the same number
 * in another part. Rows that stand in a start tag have none.
 */
final class ColumnWriter {
  private static final int BLOCK_BYTES = 8 << 10;

  private final ByteWriter directory = new ByteWriter();
  private ByteWriter places = new ByteWriter();
  private ByteWriter texts = new ByteWriter();
  private ByteWriter details = new ByteWriter();
  private ByteWriter bookmarks = new ByteWriter();
  private int rows;
  private long firstPosition;
  private long lastPosition;
  private long lastEnd;
  private long elementNumber;
  private long siblingNumber;
  private long sameNameNumber;
  private long markedEnd;
  private int markedPlaces;
  private int markedTexts;
  private int previousBlock;
  private long previousBlockEnd;

  void add(Row row) {
    if (rows++ == 0) {
      firstPosition = row.position;
      lastEnd = 0;
      elementNumber = 0;
      siblingNumber = 0;
      sameNameNumber = 0;
      markedEnd = 0;
      markedPlaces = 0;
      markedTexts = 0;
    } else if (rows % ColumnBlock.GROUP_ROWS == 1) {
      addBookmark();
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

  private void addBookmark() {
    bookmarks.putNumber(lastEnd - markedEnd).putNumber(places.length() - markedPlaces);
    bookmarks.putNumber(texts.length() - markedTexts);
    markedEnd = lastEnd;
    markedPlaces = places.length();
    markedTexts = texts.length();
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
    return blockBytes() + details.length();
  }

  private int blockBytes() {
    return places.length() + texts.length() + bookmarks.length();
  }

  boolean isFull() {
    return Math.max(blockBytes(), details.length()) >= BLOCK_BYTES;
  }

  /** Writes the pending rows as the block with this number. */
  void finishBlock(int number, ExtentWriter extent) {
    byte[] block = takeBlock();
    extent.add(Part.COLUMN_BLOCKS, number, block);
    if (!details.isEmpty()) {
      byte[] taken = details.toArray();
      details.clear();
      extent.add(Part.COLUMN_DETAILS, number, taken);
    }
    directory.putNumber(number - previousBlock).putNumber(firstPosition - previousBlockEnd);
    directory.putNumber(lastPosition - firstPosition).putNumber(lastEnd - lastPosition);
    directory.putNumber(block.length);
    previousBlock = number;
    previousBlockEnd = lastEnd;
    rows = 0;
  }

  private byte[] takeBlock() {
    addBookmark();
    ByteWriter header = new ByteWriter();
    header.putNumber(rows).putNumber(places.length()).putNumber(texts.length());
    header.putNumber(details.length());
    ByteBuffer block = ByteBuffer.allocate(header.length() + blockBytes());
    for (ByteWriter section : List.of(header, places, texts, bookmarks)) {
      block.put(section.bytes(), 0, section.length());
      section.clear();
    }
    return block.array();
  }

  /** Lets go of the buffers, which must be empty. */
  void shrink() {
    places = new ByteWriter();
    texts = new ByteWriter();
    details = new ByteWriter();
    bookmarks = new ByteWriter();
  }

  byte[] directory() {
    return directory.toArray();
  }
}
