package org.oxql.storage.index;

/**
 * The nodes of one path in document order. Unlike other cursors it may seek backwards too, and
 * seeking near the last place is cheap. The accessors describe the node last found.
 */
public interface ColumnCursor extends PostingCursor {
  /** Moves to the following node, or to the first on a new cursor; {@link #END} after the last. */
  long next();

  /** Moves to the first node that ends at or after {@code target}: the one around it, if any. */
  long seekAround(long target);

  long position();

  long end();

  /** As {@link StoredNode#isLeaf}. */
  boolean isLeaf();

  /** As {@link StoredNode#rawText}. */
  String rawText();

  /**
   * The UTF-8 text of a leaf, without a copy of its own; valid until the cursor moves or reads
   * another text.
   */
  Slice leafBytes();

  /**
   * A quick test that is false only if the text of a leaf lacks these bytes. Pass the same array
   * for every node, since the search for it is prepared once.
   */
  boolean leafMayContain(byte[] part);

  StoredNode node();
}
