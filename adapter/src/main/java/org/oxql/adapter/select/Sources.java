package org.oxql.adapter.select;

import java.util.function.Predicate;
import java.util.function.Supplier;
import org.oxql.storage.Work;
import org.oxql.storage.index.ColumnCursor;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.PostingCursor;

/** The finders that read a column or an index, and that test single nodes. */
final class Sources {
  /** The share of nodes guessed to pass a test about which no index knows. */
  static final double GUESSED_SHARE = 0.3;

  private Sources() {}

  static final class Nothing extends NodeFinder {
    Nothing(ColumnCursor column) {
      super(column, 0, 0);
    }

    @Override
    long find(long from, long limit) {
      return END;
    }

    @Override
    String describe() {
      return "nothing, by the path index";
    }
  }

  static final class Everything extends NodeFinder {
    private final NodePath path;

    Everything(NodePath path, ColumnCursor column) {
      super(column, (double) column.estimatedSize(), (double) column.estimatedSize());
      this.path = path;
    }

    @Override
    long find(long from, long limit) {
      return column.seek(from);
    }

    @Override
    String describe() {
      return "path index " + path;
    }
  }

  /** The nodes that an index points at, or into. */
  static final class Indexed extends NodeFinder {
    private final PostingCursor postings;
    private final Supplier<String> description;

    Indexed(ColumnCursor column, PostingCursor postings, Supplier<String> description) {
      super(column, (double) postings.estimatedSize(), (double) postings.estimatedSize());
      this.postings = postings;
      this.description = description;
    }

    @Override
    long find(long from, long limit) {
      long hit = postings.seek(from);
      while (hit != END) {
        long node = column.seekAround(hit);
        if (node == END || (node >= from && node <= hit)) {
          return node;
        }
        // The hit lies in a node that was passed already, or in an old version.
        hit = postings.seek(node > hit ? node : column.end() + 1);
      }
      return END;
    }

    @Override
    String describe() {
      return description.get();
    }
  }

  /** The nodes that pass a test, where the value index lists exactly those. */
  static final class Listed extends NodeFinder {
    private final PostingCursor postings;
    private final Selection.Test test;
    private final Work work;

    Listed(ColumnCursor column, PostingCursor postings, Selection.Test test, Work work) {
      super(column, (double) postings.estimatedSize(), (double) postings.estimatedSize());
      this.postings = postings;
      this.test = test;
      this.work = work;
    }

    @Override
    long find(long from, long limit) {
      work.step();
      return postings.seek(from);
    }

    @Override
    String describe() {
      return "value index " + test.path() + " where " + test.description();
    }
  }

  /** Those of some candidates that pass a test. */
  static final class Tested extends NodeFinder {
    private final NodeFinder candidates;
    private final Selection.Test test;
    private final Work work;

    Tested(NodeFinder candidates, Selection.Test test, Work work) {
      super(
          candidates.column,
          candidates.size * (candidates instanceof Everything ? GUESSED_SHARE : 1),
          candidates.cost);
      this.candidates = candidates;
      this.test = test;
      this.work = work;
    }

    @Override
    long find(long from, long limit) {
      if (candidates instanceof Everything) {
        return scan(from, limit);
      }
      long node = candidates.seek(from, limit);
      while (node != END && !passes(node)) {
        node = candidates.seek(node + 1, limit);
      }
      return node;
    }

    private long scan(long from, long limit) {
      Predicate<ColumnCursor> passes = test.test();
      for (long node = column.seek(from); node <= limit && node != END; node = column.next()) {
        work.step();
        if (passes.test(column)) {
          return node;
        }
      }
      return END;
    }

    private boolean passes(long node) {
      work.step();
      column.seek(node);
      return test.test().test(column);
    }

    @Override
    String describe() {
      return candidates.describe() + " where " + test.description();
    }
  }
}
