package org.oxql.adapter.select;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.ColumnCursor;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.PathSummary;
import org.oxql.storage.index.ValueRange;

/** Turns a selection into finders, choosing between indexes and scans by their sizes. */
final class Finders {
  /** A stretch of fewer positions is read faster than an index is consulted. */
  private static final long NARROW_SPAN = 256;

  private final CollectionReader reader;
  private final PathSummary summary;
  private final @Nullable IndexChoice indexes;

  Finders(CollectionReader reader, boolean useIndexes, long span) {
    this.reader = reader;
    this.summary = reader.collection().summary();
    this.indexes = useIndexes && span >= NARROW_SPAN ? new IndexChoice(reader) : null;
  }

  NodeFinder of(Selection selection) {
    NodePath path = selection.path();
    if (selection instanceof Selection.And and) {
      return Joins.AllOf.of(all(fused(path, and.parts())));
    } else if (selection instanceof Selection.Or or && !or.parts().isEmpty()) {
      return new Joins.AnyOf(all(or.parts()));
    } else if (selection instanceof Selection.Test test) {
      NodeFinder indexed = indexes == null ? null : byIndex(indexes, test);
      return indexed == null ? tested(of(new Selection.All(path)), test) : indexed;
    }
    ColumnCursor column = reader.column(path);
    if (selection instanceof Selection.Having having) {
      return new Joins.Having(path, column, of(having.below()));
    } else if (selection instanceof Selection.Under under) {
      return new Joins.Under(path, column, of(under.above()));
    } else if (selection instanceof Selection.Not not) {
      return new Joins.Without(column, of(not.excluded()), reader.work());
    }
    return selection instanceof Selection.All
        ? new Sources.Everything(path, column)
        : new Sources.Nothing(column);
  }

  /** How the value index alone counts a selection, or null if it cannot. */
  @Nullable IndexCount counter(Selection selection) {
    List<Selection> parts =
        selection instanceof Selection.And and
            ? fused(selection.path(), and.parts())
            : List.of(selection);
    if (indexes == null || parts.size() > 1 || !(parts.get(0) instanceof Selection.Test test)) {
      return null;
    }
    ValueRange range = indexes.exactRange(test);
    return range == null ? null : new IndexCount(reader, test, range);
  }

  private @Nullable NodeFinder byIndex(IndexChoice choice, Selection.Test test) {
    ValueRange exact = choice.exactRange(test);
    if (exact != null) {
      return choice.listed(test, exact);
    }
    NodeFinder candidates = choice.candidates(test.path(), test.hint());
    return candidates == null ? null : tested(candidates, test);
  }

  private NodeFinder tested(NodeFinder candidates, Selection.Test test) {
    return new Sources.Tested(candidates, test, reader.work());
  }

  private List<NodeFinder> all(List<Selection> selections) {
    List<NodeFinder> finders = new ArrayList<>(selections.size());
    selections.forEach(selection -> finders.add(of(selection)));
    return finders;
  }

  /**
   * Joins conditions that are about one and the same node, so that {@code year >= 2010} and {@code
   * year <= 2013} become one range and one pass.
   */
  private List<Selection> fused(NodePath path, List<Selection> parts) {
    List<Selection> fused = new ArrayList<>();
    Map<NodePath, List<Selection>> onOnlyDescendant = new LinkedHashMap<>();
    Selection.Test tests = null;
    for (Selection part : parts) {
      if (part instanceof Selection.Having having
          && summary.holdsAtMostOne(path, having.below().path())) {
        onOnlyDescendant
            .computeIfAbsent(having.below().path(), below -> new ArrayList<>())
            .add(having.below());
      } else if (part instanceof Selection.Test test && isFusible(test.hint())) {
        tests = tests == null ? test : both(tests, test);
      } else {
        fused.add(part);
      }
    }
    onOnlyDescendant.forEach(
        (below, conditions) ->
            fused.add(new Selection.Having(path, Selections.and(below, conditions))));
    if (tests != null || fused.isEmpty()) {
      fused.add(requireNonNullElse(tests, new Selection.All(path)));
    }
    return fused;
  }

  /** An exact text stays apart, so that the index alone can answer it. */
  private static boolean isFusible(Hint hint) {
    ValueRange range = IndexChoice.rangeOf(hint);
    return range != null && !(hint instanceof Hint.Exactly && range instanceof ValueRange.Equal);
  }

  private static Selection.Test both(Selection.Test first, Selection.Test second) {
    return new Selection.Test(
        first.path(),
        first.test().and(second.test()),
        IndexChoice.both(first.hint(), second.hint()),
        first.description() + " and " + second.description());
  }
}
