package org.oxql.storage.column;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.oxql.storage.store.ByteReader;

/** The fields of a block's rows that only navigation and the element tables need. */
final class RowDetails {
  private static final int NUMBERS = 3;

  private final byte[] bytes;
  private final int[] startTagNodes;
  private final long[] numbers;
  private final int[] tailStarts;
  private final int[] tailEnds;

  RowDetails(ByteReader in, int rows) {
    bytes = in.bytes();
    startTagNodes = new int[rows];
    numbers = new long[NUMBERS * rows];
    tailStarts = new int[rows];
    tailEnds = new int[rows];
    for (int row = 0; row < rows && in.hasMore(); row++) {
      startTagNodes[row] = in.readCount();
      for (int i = NUMBERS * row; i < NUMBERS * (row + 1); i++) {
        numbers[i] = (row == 0 ? 0 : numbers[i - NUMBERS]) + in.readSigned();
      }
      int tailLength = in.readCount();
      tailStarts[row] = in.offset();
      in.skip(tailLength);
      tailEnds[row] = in.offset();
    }
  }

  int startTagNodes(int row) {
    return startTagNodes[row];
  }

  long elementNumber(int row) {
    return numbers[NUMBERS * row];
  }

  long siblingNumber(int row) {
    return numbers[NUMBERS * row + 1];
  }

  long sameNameNumber(int row) {
    return numbers[NUMBERS * row + 2];
  }

  boolean hasTail(int row) {
    return tailEnds[row] > tailStarts[row];
  }

  String tail(int row) {
    return new String(bytes, tailStarts[row], tailEnds[row] - tailStarts[row], UTF_8);
  }
}
