package org.oxql.adapter.table.scan;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.select.Selection;
import org.oxql.adapter.select.Selections;
import org.oxql.adapter.sql.Execution;
import org.oxql.adapter.table.ColumnDescription;
import org.oxql.storage.index.ColumnCursor;
import org.oxql.storage.index.NodePath;

/** A condition in one run: turns it into selections of nodes, or tests rows one by one. */
final class Filter {
  private final Execution execution;
  private final Condition condition;
  private final List<ColumnDescription> columns;
  private final IdentityHashMap<Condition.OnValue, ValueTest> tests = new IdentityHashMap<>(4);

  Filter(Execution execution, Condition condition, List<ColumnDescription> columns) {
    this.execution = execution;
    this.condition = condition;
    this.columns = columns;
  }

  /** A scan for each path that may have rows which pass. */
  List<PathScan> scans(NodeSet set, List<Integer> wanted) {
    condition.forEachNodeTest(node -> set.review(node.column(), node.test(), execution));
    List<PathScan> scans = new ArrayList<>();
    for (NodePath path : set.paths()) {
      execution.work().step();
      Selection selection =
          Selections.and(path, List.of(set.rows(path), select(condition, set, path)));
      Span span = selection instanceof Selection.None ? Span.EMPTY : span(condition, set, path);
      if (!span.isEmpty()) {
        scans.add(new PathScan(set, selection, span, wanted, execution.useIndexes()));
      }
    }
    return scans;
  }

  private Selection select(Condition part, NodeSet set, NodePath path) {
    if (part instanceof Condition.All all) {
      List<Selection> parts = new ArrayList<>();
      for (Condition each : all.parts()) {
        Selection selection = select(each, set, path);
        if (selection instanceof Selection.None) {
          return selection;
        }
        parts.add(selection);
      }
      return Selections.and(path, parts);
    }
    if (part instanceof Condition.Any any) {
      return Selections.or(
          path, any.parts().stream().map(each -> select(each, set, path)).toList());
    }
    if (part instanceof Condition.OnNode node) {
      NodePath owner = set.field(node.column(), path).path();
      return Selections.related(path, node.test().select(execution, set.reader(), owner));
    }
    Condition.OnValue value = (Condition.OnValue) part;
    return Selections.related(path, set.field(value.column(), path).select(test(value)));
  }

  private Span span(Condition part, NodeSet set, NodePath path) {
    if (part instanceof Condition.All all) {
      Span span = Span.ALL;
      for (Condition each : all.parts()) {
        span = span.intersect(span(each, set, path));
      }
      return span;
    }
    if (part instanceof Condition.Any any) {
      return any.parts().stream()
          .map(each -> span(each, set, path))
          .reduce(Span.EMPTY, Span::enclose);
    }
    if (!(part instanceof Condition.OnValue value)) {
      return Span.ALL;
    }
    Field field = set.field(value.column(), path);
    Span owners = field.positions(test(value));
    if (field.path().equals(path) || owners.isEmpty() || owners.last() == Long.MAX_VALUE) {
      return owners;
    }
    ColumnCursor last = set.reader().column(field.path());
    boolean reachesFurther = last.seekAround(Math.max(0, owners.last())) <= owners.last();
    return reachesFurther ? new Span(owners.first(), last.end()) : owners;
  }

  /** Tests a row, given the value of each column. The condition must test values only. */
  boolean holds(IntFunction<@Nullable Object> row) {
    execution.work().step();
    return holds(condition, row);
  }

  private boolean holds(Condition part, IntFunction<@Nullable Object> row) {
    if (part instanceof Condition.OnValue value) {
      return test(value).accepts(row.apply(value.column()));
    }
    boolean needsAll = part instanceof Condition.All;
    List<Condition> parts =
        part instanceof Condition.All all ? all.parts() : ((Condition.Any) part).parts();
    for (Condition each : parts) {
      if (holds(each, row) != needsAll) {
        return !needsAll;
      }
    }
    return needsAll;
  }

  private ValueTest test(Condition.OnValue value) {
    return tests.computeIfAbsent(
        value, absent -> value.test().bind(execution, columns.get(value.column())));
  }
}
