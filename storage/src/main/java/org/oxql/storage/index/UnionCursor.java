package org.oxql.storage.index;

import java.util.ArrayList;
import java.util.List;

/** The positions that are in any of several cursors. */
public final class UnionCursor<C extends PostingCursor> implements PostingCursor {
  private final List<Head<C>> heap = new ArrayList<>();
  private final long size;

  private static final class Head<C> {
    final C cursor;
    long position = -1;

    Head(C cursor) {
      this.cursor = cursor;
    }
  }

  public UnionCursor(List<? extends C> cursors) {
    long total = 0;
    for (C cursor : cursors) {
      heap.add(new Head<>(cursor));
      total += cursor.estimatedSize();
    }
    size = total;
  }

  @Override
  public long seek(long target) {
    if (heap.isEmpty()) {
      return END;
    }
    Head<C> lowest = heap.get(0);
    while (lowest.position < target) {
      lowest.position = lowest.cursor.seek(target);
      sink(lowest);
      lowest = heap.get(0);
    }
    return lowest.position;
  }

  /** One of the cursors that stand on the position last found. */
  public C current() {
    return heap.get(0).cursor;
  }

  /** All the cursors that stand on the position last found. */
  public List<C> allCurrent() {
    long position = heap.get(0).position;
    return heap.stream().filter(head -> head.position == position).map(h -> h.cursor).toList();
  }

  private void sink(Head<C> moved) {
    int at = 0;
    for (int child = 1; child < heap.size(); child = 2 * at + 1) {
      if (child + 1 < heap.size() && heap.get(child + 1).position < heap.get(child).position) {
        child++;
      }
      if (heap.get(child).position >= moved.position) {
        break;
      }
      heap.set(at, heap.get(child));
      at = child;
    }
    heap.set(at, moved);
  }

  @Override
  public long estimatedSize() {
    return size;
  }
}
