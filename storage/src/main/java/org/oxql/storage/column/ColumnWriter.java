package org.oxql.storage.column;

import java.nio.ByteBuffer;
import java.util.List;
import org.oxql.storage.store.ByteWriter;

/**
 * Packs the rows of one path into blocks of about 8 KB. All fields are numbers:
 *
 * <pre>
 *   block     = rows, length of places, length of texts, places, texts, details
 *   places    = for each row: position minus the end of the row before (or minus 0),
 *                             (end - position) * 4 + flags, length of its text
 *   texts     = the rows' texts, UTF-8, one after the other
 *   details   = for each row: nodes in its start tag; element, sibling and same-name number, each
 *                             as a signed difference from the row before; length of its tail, tail
 *   directory = for each block: its number, first position, last position and last end, each
 *                             as the difference from the value of its kind before it
 * </pre>
 *
 * So {@code <a>hi</a>} alone at position 7 has the places {@code 07 05 02}. Most queries read only
 * places and texts; details are decoded on demand, and left out where rows stand in a start tag.
 */
final class ColumnWriter {
  private static final int BLOCK_BYTES = 8 << 10;

  private final ByteWriter directory = new ByteWriter();
  private ByteWriter places = new ByteWriter();
  private ByteWriter texts = new ByteWriter();
  private ByteWriter details = new ByteWriter();
  private int rows;
  private long firstPosition;
  private long lastPosition;
  private long lastEnd;
  private long elementNumber;
  private long siblingNumber;
  private long sameNameNumber;
  private int previousBlock;
  private long previousBlockEnd;

  void add(Row row) {
    if (rows++ == 0) {
      firstPosition = row.position;
      lastEnd = 0;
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
    return pendingBytes() >= BLOCK_BYTES;
  }

  /** Takes the pending rows out as the block with this number. */
  byte[] finishBlock(int number) {
    ByteWriter header = new ByteWriter();
    header.putNumber(rows).putNumber(places.length()).putNumber(texts.length());
    ByteBuffer block = ByteBuffer.allocate(header.length() + pendingBytes());
    for (ByteWriter section : List.of(header, places, texts, details)) {
      block.put(section.bytes(), 0, section.length());
      section.clear();
    }
    directory.putNumber(number - previousBlock).putNumber(firstPosition - previousBlockEnd);
    directory.putNumber(lastPosition - firstPosition).putNumber(lastEnd - lastPosition);
    previousBlock = number;
    previousBlockEnd = lastEnd;
    rows = 0;
    return block.array();
  }

  /** Lets go of the buffers, which must be empty. */
  void shrink() {
    places = new ByteWriter();
    texts = new ByteWriter();
    details = new ByteWriter();
  }

  byte[] directory() {
    return directory.toArray();
  }
}
