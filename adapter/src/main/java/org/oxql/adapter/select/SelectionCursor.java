package org.oxql.adapter.select;

import org.oxql.storage.index.ColumnCursor;
import org.oxql.storage.index.PostingCursor;

/** The nodes of a selection in document order. Used by one thread. */
public final class SelectionCursor implements PostingCursor {
  private final NodeFinder finder;
  private final long last;
  private final long first;
  private long position = -1;

  SelectionCursor(NodeFinder finder, long first, long last) {
    this.finder = finder;
    this.first = first;
    this.last = last;
  }

  /** Moves to the following match, or to the first on a new cursor; {@link #END} after the last. */
  public long next() {
    return position == END ? END : seek(position + 1);
  }

  @Override
  public long seek(long target) {
    if (target > position) {
      position = finder.seek(Math.max(target, first), last);
    }
    return position;
  }

  /** A cursor that stands on the match. The caller must not move it. */
  public ColumnCursor column() {
    finder.column.seek(position);
    return finder.column;
  }

  @Override
  public long estimatedSize() {
    return (long) Math.ceil(finder.size);
  }
}
