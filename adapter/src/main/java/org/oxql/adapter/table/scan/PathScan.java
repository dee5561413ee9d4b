package org.oxql.adapter.table.scan;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.select.IndexCount;
import org.oxql.adapter.select.Selection;
import org.oxql.adapter.select.SelectionCursor;
import org.oxql.adapter.select.Selections;
import org.oxql.storage.StoredCollection;
import org.oxql.storage.Work;
import org.oxql.storage.index.ColumnCursor;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.PostingCursor;

/** Goes through the selected nodes of one path and zips the fields of each into a row. */
final class PathScan {
  private final NodeSet set;
  private final Selection selection;
  private final Span span;
  private final List<Integer> columns;
  private final boolean useIndexes;
  private final Work work;
  private @Nullable SelectionCursor matches;
  private Field @Nullable [] fields;
  private long position = -1;

  PathScan(NodeSet set, Selection selection, Span span, List<Integer> columns, boolean useIndexes) {
    this.set = set;
    this.selection = selection;
    this.span = span;
    this.columns = columns;
    this.useIndexes = useIndexes;
    this.work = set.reader().work();
  }

  NodePath path() {
    return selection.path();
  }

  long position() {
    return position;
  }

  /** The cursor that stands on the current row. */
  ColumnCursor node() {
    return requireNonNull(matches).column();
  }

  /** Moves to the next row, and says whether there is one. */
  boolean advance() {
    if (matches == null) {
      return advanceTo(0);
    }
    work.step();
    return standOn(matches.next());
  }

  /** Moves on to the first row at or after a position, unless the current row is that. */
  boolean advanceTo(long target) {
    if (position >= target) {
      return position != PostingCursor.END;
    }
    if (matches == null) {
      matches =
          Selections.open(
              set.reader(), selection, useIndexes, Math.max(0, span.first()), span.last());
    }
    work.step();
    return standOn(matches.seek(target));
  }

  private boolean standOn(long found) {
    position = found;
    return position != PostingCursor.END;
  }

  @Nullable Object[] read() {
    if (fields == null) {
      fields = new Field[columns.size()];
      Arrays.setAll(fields, i -> set.field(columns.get(i), path()).seenFrom(path(), set.reader()));
    }
    ColumnCursor node = node();
    @Nullable Object[] row = new Object[fields.length];
    for (int i = 0; i < row.length; i++) {
      row[i] = fields[i].read(node);
    }
    return row;
  }

  long count() {
    PathScan counted = counted();
    if (counted.isWholePath()) {
      StoredCollection collection = set.reader().collection();
      return counted.path().depth() == 0
          ? collection.documentCount()
          : collection.summary().statistics(counted.path()).count();
    }
    IndexCount counter = counted.counter();
    return counter == null ? counted.countRows() : counter.count();
  }

  /** How {@link #count} would work. */
  String describeCount() {
    PathScan counted = counted();
    IndexCount counter = counted.counter();
    return counter == null ? counted.describe() : counter.describe();
  }

  /** This, or a scan of nodes that each stand for one row, so that the rows need not be read. */
  private PathScan counted() {
    Selection inside = span.equals(Span.ALL) ? onOnlyDescendant() : null;
    return inside == null ? this : new PathScan(set, inside, span, List.of(), useIndexes).counted();
  }

  private boolean isWholePath() {
    return selection instanceof Selection.All && span.equals(Span.ALL);
  }

  private @Nullable IndexCount counter() {
    return span.equals(Span.ALL) ? Selections.counter(set.reader(), selection, useIndexes) : null;
  }

  private long countRows() {
    long count = 0;
    while (advance()) {
      count++;
    }
    return count;
  }

  /** The selection as one of a node that each row has at most once, if it is about nothing else. */
  private @Nullable Selection onOnlyDescendant() {
    List<Selection> inside = new ArrayList<>();
    for (Selection part :
        selection instanceof Selection.And and ? and.parts() : List.of(selection)) {
      if (!(part instanceof Selection.Having having)) {
        return null;
      }
      inside.add(having.below());
    }
    NodePath below = inside.get(0).path();
    return inside.stream().allMatch(part -> part.path().equals(below))
            && set.reader().collection().summary().holdsAtMostOne(path(), below)
        ? Selections.and(below, inside)
        : null;
  }

  String describe() {
    if (!useIndexes) {
      return "navigation of " + path();
    }
    String way = Selections.describe(set.reader(), selection, true);
    return span.equals(Span.ALL) ? way : "seek by key, " + way;
  }
}
