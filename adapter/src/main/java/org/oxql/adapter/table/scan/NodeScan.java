package org.oxql.adapter.table.scan;

import com.google.common.collect.AbstractIterator;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** Merges the scans of several paths into document order. */
final class NodeScan {
  private final PriorityQueue<PathScan> waiting =
      new PriorityQueue<>(Comparator.comparingLong(PathScan::position));
  private @Nullable PathScan current;

  NodeScan(List<PathScan> scans) {
    for (PathScan scan : scans) {
      if (scan.advance()) {
        waiting.add(scan);
      }
    }
  }

  /** The scan that stands on the next row, or null after the last. */
  @Nullable PathScan next() {
    PathScan scan = current;
    if (scan != null && scan.advance()) {
      PathScan rival = waiting.peek();
      if (rival == null || scan.position() < rival.position()) {
        return scan;
      }
      waiting.add(scan);
    }
    current = waiting.poll();
    return current;
  }

  Iterator<@Nullable Object[]> rows() {
    return new AbstractIterator<>() {
      @Override
      protected @Nullable Object @Nullable [] computeNext() {
        PathScan scan = NodeScan.this.next();
        return scan == null ? endOfData() : scan.read();
      }
    };
  }
}
