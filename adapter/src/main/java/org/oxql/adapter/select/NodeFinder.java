package org.oxql.adapter.select;

import org.oxql.storage.index.ColumnCursor;
import org.oxql.storage.index.PostingCursor;

/**
 * Finds the nodes of one selection. A search names how far to look, so the same finder can lead a
 * join, by looking far, or check one node for another, by looking no further than that node.
 */
abstract class NodeFinder {
  static final long END = PostingCursor.END;

  /** A cursor on the finder's path. It may be shared, so its place is never relied on. */
  final ColumnCursor column;

  /** A guess at the number of matches. */
  final double size;

  /** A guess at the number of nodes looked at to find them all. */
  final double cost;

  private long found = -1;
  private long searched = -1;

  NodeFinder(ColumnCursor column, double size, double cost) {
    this.column = column;
    this.size = size;
    this.cost = cost;
  }

  /** The first match from {@code target} to {@code limit}, or END. Targets must not descend. */
  final long seek(long target, long limit) {
    if (found < target && searched < limit && target <= limit) {
      long next = find(Math.max(target, searched + 1), limit);
      searched = next == END ? limit : next;
      found = next == END ? -1 : next;
    }
    return found >= target && found <= limit ? found : END;
  }

  final boolean matches(long position) {
    return seek(position, position) == position;
  }

  /**
   * The first match from {@code from} on; END may be given for any beyond {@code limit}. Each call
   * starts after what the calls before it have covered.
   */
  abstract long find(long from, long limit);

  abstract String describe();
}
