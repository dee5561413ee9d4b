package org.oxql.storage.reader;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.index.PostingCursor;

/** The rows of several paths up to a limit, in document order. */
final class RowMerge implements Iterator<XmlNode> {
  private static final Comparator<RowNode> BY_POSITION =
      Comparator.comparingLong(RowNode::position);

  private final long limit;

  // Most merges have one path, and most steps of the others stay on a path, so the next row is
  // kept outside the heap.
  private @Nullable RowNode lowest;
  private @Nullable PriorityQueue<RowNode> others;

  RowMerge(long limit) {
    this.limit = limit;
  }

  /** Adds a row, if any, and with it the later rows of its path. */
  void add(@Nullable RowNode first) {
    if (first == null) {
      return;
    }
    RowNode later = first;
    if (lowest == null || first.position() < lowest.position()) {
      later = lowest;
      lowest = first;
    }
    if (later != null) {
      if (others == null) {
        others = new PriorityQueue<>(BY_POSITION);
      }
      others.add(later);
    }
  }

  @Override
  public boolean hasNext() {
    return lowest != null;
  }

  /** The position of the next row, or {@link PostingCursor#END}. */
  long nextPosition() {
    return lowest == null ? PostingCursor.END : lowest.position();
  }

  @Override
  public RowNode next() {
    RowNode taken = lowest;
    if (taken == null) {
      throw new NoSuchElementException();
    }
    RowNode following = taken.following(limit);
    RowNode rival = others == null ? null : others.peek();
    if (rival == null || (following != null && following.position() < rival.position())) {
      lowest = following;
    } else {
      lowest = requireNonNull(others).remove();
      add(following);
    }
    return taken;
  }
}
