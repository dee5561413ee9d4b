package org.oxql.storage.column;

import static com.google.common.base.Preconditions.checkState;
import static java.nio.charset.StandardCharsets.UTF_8;

import org.jspecify.annotations.Nullable;
import org.oxql.storage.index.Slice;
import org.oxql.storage.index.SortedLongs;
import org.oxql.storage.store.Blocks;
import org.oxql.storage.store.ByteReader;

/** A block of {@link ColumnWriter}, decoded. Immutable, and shared between threads. */
public final class ColumnBlock {
  /** The flag of a row with at most one text node inside. */
  static final int LEAF = 1;

  /** The flag of an element with child elements, or of an ID attribute. */
  static final int MARKED = 2;

  private static final int PLACE_BYTES = 21;
  private static final int DETAIL_BYTES = 36;

  // Details are weighed at a third, since most blocks never have theirs decoded.
  static final Blocks.Decoder<ColumnBlock> DECODER =
      new Blocks.Decoder<>(
          ColumnBlock.class,
          ColumnBlock::new,
          block -> block.bytes.length + block.size() * (PLACE_BYTES + DETAIL_BYTES / 3));

  private final byte[] bytes;
  private final long[] positions;
  private final long[] ends;
  private final byte[] flags;
  private final int[] textStarts;

  // Racing threads may each decode it; its final fields make either copy safe to share.
  private @Nullable Details details;

  /** The fields of the rows that only navigation and the element tables need. */
  public static final class Details {
    private final int[] startTagNodes;
    private final long[] numbers;
    private final int[] tailStarts;
    private final int[] tailEnds;

    private Details(ByteReader in, int rows) {
      startTagNodes = new int[rows];
      numbers = new long[3 * rows];
      tailStarts = new int[rows];
      tailEnds = new int[rows];
      for (int row = 0; row < rows && in.hasMore(); row++) {
        startTagNodes[row] = in.readCount();
        for (int i = 3 * row; i < 3 * row + 3; i++) {
          numbers[i] = (row == 0 ? 0 : numbers[i - 3]) + in.readSigned();
        }
        int tailLength = in.readCount();
        tailStarts[row] = in.offset();
        in.skip(tailLength);
        tailEnds[row] = in.offset();
      }
    }

    public int startTagNodes(int row) {
      return startTagNodes[row];
    }

    public long elementNumber(int row) {
      return numbers[3 * row];
    }

    public long siblingNumber(int row) {
      return numbers[3 * row + 1];
    }

    public long sameNameNumber(int row) {
      return numbers[3 * row + 2];
    }

    public boolean hasTail(int row) {
      return tailEnds[row] > tailStarts[row];
    }
  }

  private ColumnBlock(byte[] bytes) {
    this.bytes = bytes;
    ByteReader in = new ByteReader(bytes);
    int rows = in.readCount();
    int placesLength = in.readCount();
    int textsLength = in.readCount();
    positions = new long[rows];
    ends = new long[rows];
    flags = new byte[rows];
    textStarts = new int[rows + 1];
    textStarts[0] = in.offset() + placesLength;
    long end = 0;
    for (int row = 0; row < rows; row++) {
      positions[row] = end + in.readNumber();
      long span = in.readNumber();
      end = positions[row] + (span >>> 2);
      ends[row] = end;
      flags[row] = (byte) (span & 3);
      textStarts[row + 1] = textStarts[row] + in.readCount();
    }
    checkState(textStarts[rows] - textStarts[0] == textsLength, "A column block is inconsistent");
  }

  public int size() {
    return positions.length;
  }

  public long position(int row) {
    return positions[row];
  }

  public long end(int row) {
    return ends[row];
  }

  /**
   * The first row that starts, or that ends, at or after {@code target}; {@code near} is a hint.
   */
  public int firstAtOrAfter(long target, boolean byEnd, int near) {
    return SortedLongs.ceiling(byEnd ? ends : positions, target, near);
  }

  public boolean isLeaf(int row) {
    return (flags[row] & LEAF) != 0;
  }

  public boolean isMarked(int row) {
    return (flags[row] & MARKED) != 0;
  }

  public boolean hasText(int row) {
    return textStarts[row + 1] > textStarts[row];
  }

  public String text(int row) {
    return new String(bytes, textStarts[row], textStarts[row + 1] - textStarts[row], UTF_8);
  }

  public void viewText(int row, Slice view) {
    view.set(bytes, textStarts[row], textStarts[row + 1]);
  }

  public String tail(int row) {
    Details decoded = details();
    int start = decoded.tailStarts[row];
    return new String(bytes, start, decoded.tailEnds[row] - start, UTF_8);
  }

  public DocumentRecord document(int row) {
    return DocumentRecord.read(new ByteReader(bytes, textStarts[row]));
  }

  public Details details() {
    Details decoded = details;
    if (decoded == null) {
      decoded = new Details(new ByteReader(bytes, textStarts[size()]), size());
      details = decoded;
    }
    return decoded;
  }
}
