package org.oxql.storage.column;

import java.nio.ByteBuffer;
import java.util.List;
import org.oxql.storage.store.ByteReader;
import org.oxql.storage.store.ByteWriter;

/**
 * Lays out a column block so that any row is read without the others. The fields of the header and
 * the places are numbers:
 *
 * <pre>
 *   block   = header, {@link Bookmarks} for all groups of rows but the first, places, texts
 *   header  = symbols, rows, 1 if it has details, base, usual shape, length of the places
 *   symbols = 1 + the number of the block's {@link SymbolTable}, or 0 for none
 *   base    = the position of the first row
 *   shape   = (end - position) * 4 + flags
 *   places  = for each row: position minus the end of the row before (or minus the base);
 *                           length of its text * 2, plus 1 if its shape is not the usual one;
 *                           then that shape
 *   texts   = the rows' texts, one after the other: as codes of the symbols, or else UTF-8
 * </pre>
 *
 * So {@code <a>hi</a>} alone at position 7 is {@code 00 01 01 07 05 02}, {@code 00 04}, {@code 68
 * 69}.
 */
final class BlockLayout {
  private final ByteWriter header = new ByteWriter();
  private final ByteWriter bookmarks = new ByteWriter();
  private final ByteWriter places = new ByteWriter();

  byte[] write(RawBlock block, TextPacker.Packed texts) {
    long usualShape = usualShape(block);
    addPlaces(new ByteReader(block.places().bytes()), usualShape, texts.ends);
    header.putNumber(texts.table == null ? 0 : texts.table.block() + 1L);
    header.putNumber(block.rows()).putNumber(block.kind().isInStartTag() ? 0 : 1);
    header.putNumber(block.base()).putNumber(usualShape).putNumber(places.length());
    List<ByteWriter> sections = List.of(header, bookmarks, places, texts.bytes);
    ByteBuffer out = ByteBuffer.allocate(sections.stream().mapToInt(ByteWriter::length).sum());
    for (ByteWriter section : sections) {
      out.put(section.bytes(), 0, section.length());
      section.clear();
    }
    return out.array();
  }

  /** The first row's is as a rule that of most. */
  private static long usualShape(RawBlock block) {
    ByteReader in = new ByteReader(block.places().bytes());
    in.readNumber();
    return in.readNumber();
  }

  private void addPlaces(ByteReader raw, long usualShape, int[] textEnds) {
    long end = 0;
    int textEnd = 0;
    for (int row = 0; row < textEnds.length; row++) {
      if (row > 0 && row % Bookmarks.GROUP_ROWS == 0) {
        Bookmarks.write(end, places.length(), textEnd, bookmarks);
      }
      end += addPlace(raw, usualShape, textEnds[row] - textEnd);
      textEnd = textEnds[row];
    }
  }

  /** Returns how far the row advances the end. */
  private long addPlace(ByteReader raw, long usualShape, int textLength) {
    long gap = raw.readNumber();
    long shape = raw.readNumber();
    raw.readNumber();
    places.putNumber(gap).putNumber(2L * textLength + (shape == usualShape ? 0 : 1));
    if (shape != usualShape) {
      places.putNumber(shape);
    }
    return gap + (shape >>> 2);
  }
}
