package org.oxql.storage.column;

import org.oxql.storage.index.NodePath;
import org.oxql.storage.store.ByteWriter;
import org.oxql.storage.summary.Branch;

/**
 * One node other than a text, on its way into a column. The encoder reuses instances.
 *
 * <p>Text nodes have no rows. One that comes first in an element is that element's {@code text};
 * any other is the {@code tail} of the sibling before it. Each still takes a position.
 */
public final class Row {
  final ByteWriter text = new ByteWriter();
  final ByteWriter tail = new ByteWriter();

  /** The tails of comments and instructions inside, while there is no child element. */
  final ByteWriter laterText = new ByteWriter();

  Branch branch;
  long position;
  long end;
  int startTagNodes;
  long elementNumber;
  long siblingNumber;
  long sameNameNumber;
  long childElements;
  boolean leaf;
  boolean id;
  boolean repeat;
  boolean nil;
  boolean ownText;

  Row(Branch branch) {
    this.branch = branch;
  }

  void start(Branch branch, long position) {
    this.branch = branch;
    this.position = position;
    end = position;
    text.clear();
    tail.clear();
    laterText.clear();
    startTagNodes = 0;
    elementNumber = 0;
    siblingNumber = 0;
    sameNameNumber = 0;
    childElements = 0;
    leaf = true;
    id = false;
    repeat = false;
    nil = false;
    ownText = false;
  }

  public NodePath path() {
    return branch.path();
  }

  public long position() {
    return position;
  }

  public boolean isLeaf() {
    return leaf;
  }

  /** The value, the first text inside an element, or a document's {@link DocumentRecord}. */
  public ByteWriter text() {
    return text;
  }

  /** The position, end, element, sibling and same-name number, and 1 for a leaf. */
  public long[] numbers() {
    return new long[] {position, end, elementNumber, siblingNumber, sameNameNumber, leaf ? 1 : 0};
  }

  int flags() {
    return (leaf ? ColumnBlock.LEAF : 0) | (id || childElements > 0 ? ColumnBlock.MARKED : 0);
  }
}
