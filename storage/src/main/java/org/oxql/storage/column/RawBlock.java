package org.oxql.storage.column;

import org.oxql.storage.document.NodeKind;
import org.oxql.storage.store.ByteReader;
import org.oxql.storage.store.ByteWriter;

/**
 * The rows of one block, gathered but not yet packed.
 *
 * @param places for each row three numbers: its position minus the end of the row before (or minus
 *     the base), its shape and the length of its text
 */
record RawBlock(
    int path, int number, int rows, long base, ByteWriter places, ByteWriter texts, NodeKind kind) {

  int length() {
    return places.length() + texts.length();
  }

  /** Where in the texts that of each row ends. */
  int[] textEnds() {
    int[] ends = new int[rows];
    ByteReader in = new ByteReader(places.bytes());
    int end = 0;
    for (int row = 0; row < rows; row++) {
      in.readNumber();
      in.readNumber();
      end += in.readCount();
      ends[row] = end;
    }
    return ends;
  }
}
