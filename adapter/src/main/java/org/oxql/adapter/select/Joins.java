package org.oxql.adapter.select;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.oxql.storage.Work;
import org.oxql.storage.index.ColumnCursor;
import org.oxql.storage.index.NodePath;

/** The finders that combine others: by containment of positions, and as sets. */
final class Joins {
  private static final int MOST_DESCRIBED = 8;

  private Joins() {}

  private static String describe(List<NodeFinder> parts, String separator) {
    String shown =
        parts.stream()
            .limit(MOST_DESCRIBED)
            .map(NodeFinder::describe)
            .collect(Collectors.joining(separator));
    int hidden = parts.size() - MOST_DESCRIBED;
    return "(" + shown + (hidden > 0 ? separator + hidden + " more" : "") + ")";
  }

  static final class Having extends NodeFinder {
    private final NodePath path;
    private final NodeFinder below;

    Having(NodePath path, ColumnCursor column, NodeFinder below) {
      super(column, Math.min((double) column.estimatedSize(), below.size), below.cost);
      this.path = path;
      this.below = below;
    }

    @Override
    long find(long from, long limit) {
      long reach = limit != END && column.seekAround(limit) <= limit ? column.end() : limit;
      long inner = below.seek(from, reach);
      while (inner != END) {
        long node = column.seekAround(inner);
        if (node >= from) {
          return node;
        }
        inner = below.seek(column.end() + 1, reach);
      }
      return END;
    }

    @Override
    String describe() {
      return path + " having (" + below.describe() + ")";
    }
  }

  static final class Under extends NodeFinder {
    private final NodePath path;
    private final NodeFinder above;

    /** The positions inside the match of {@code above} that was found last. */
    private long insideFrom;

    private long insideTo = -1;

    Under(NodePath path, ColumnCursor column, NodeFinder above) {
      super(column, share(above) * (double) column.estimatedSize(), above.cost);
      this.path = path;
      this.above = above;
    }

    private static double share(NodeFinder finder) {
      return Math.min(1, finder.size / (double) Math.max(1, finder.column.estimatedSize()));
    }

    @Override
    long find(long from, long limit) {
      long at = from;
      while (at <= limit && (at <= insideTo || enterNext(at, limit))) {
        long node = column.seek(Math.max(at, insideFrom));
        if (node <= insideTo || node == END) {
          return node;
        }
        at = node;
      }
      return END;
    }

    private boolean enterNext(long at, long limit) {
      long ancestor = above.seek(above.column.seekAround(at), limit);
      if (ancestor == END) {
        return false;
      }
      insideFrom = above.column.seek(ancestor);
      insideTo = above.column.end();
      return true;
    }

    @Override
    String describe() {
      return "path index " + path + " under (" + above.describe() + ")";
    }
  }

  /** The cheapest part leads, and the others check what it finds. */
  static final class AllOf extends NodeFinder {
    private final List<NodeFinder> parts;

    private AllOf(List<NodeFinder> ordered) {
      super(
          ordered.get(0).column,
          ordered.stream().mapToDouble(part -> part.size).min().orElseThrow(),
          ordered.get(0).cost + ordered.get(0).size);
      this.parts = ordered;
    }

    static NodeFinder of(List<NodeFinder> parts) {
      List<NodeFinder> ordered = new ArrayList<>(parts);
      ordered.sort(Comparator.comparingDouble(part -> part.cost + part.size));
      return parts.size() == 1 ? parts.get(0) : new AllOf(ordered);
    }

    @Override
    long find(long from, long limit) {
      NodeFinder leader = parts.get(0);
      long node = leader.seek(from, limit);
      while (node != END && !othersMatch(node)) {
        node = leader.seek(node + 1, limit);
      }
      return node;
    }

    private boolean othersMatch(long node) {
      for (int i = 1; i < parts.size(); i++) {
        if (!parts.get(i).matches(node)) {
          return false;
        }
      }
      return true;
    }

    @Override
    String describe() {
      return Joins.describe(parts, " and ");
    }
  }

  static final class AnyOf extends NodeFinder {
    private final List<NodeFinder> parts;

    AnyOf(List<NodeFinder> parts) {
      super(
          parts.get(0).column,
          parts.stream().mapToDouble(part -> part.size).sum(),
          parts.stream().mapToDouble(part -> part.cost).sum());
      this.parts = parts;
    }

    @Override
    long find(long from, long limit) {
      long lowest = END;
      for (int i = 0; i < parts.size() && lowest != from; i++) {
        lowest = Math.min(lowest, parts.get(i).seek(from, Math.min(limit, lowest)));
      }
      return lowest;
    }

    @Override
    String describe() {
      return Joins.describe(parts, " or ");
    }
  }

  static final class Without extends NodeFinder {
    private final NodeFinder excluded;
    private final Work work;

    Without(ColumnCursor column, NodeFinder excluded, Work work) {
      super(
          column, (double) column.estimatedSize(), (double) column.estimatedSize() + excluded.cost);
      this.excluded = excluded;
      this.work = work;
    }

    @Override
    long find(long from, long limit) {
      for (long node = column.seek(from); node <= limit && node != END; node = column.next()) {
        work.step();
        if (!excluded.matches(node)) {
          return node;
        }
      }
      return END;
    }

    @Override
    String describe() {
      return "not (" + excluded.describe() + ")";
    }
  }
}
