package org.oxql.adapter.table.scan;

import com.google.common.collect.Iterators;
import com.google.common.collect.Lists;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.sql.Execution;

/** A relation with one row for each node of some paths, in document order. */
public interface NodeRelation extends Relation {
  /** The rows in this run's snapshot: one set for each collection. */
  List<NodeSet> bind(Execution execution);

  /** The kinds of key by which a row refers to a node around it. */
  enum Key {
    /** The position of a row of an inferred table. */
    ROW,
    /** The id of a document. */
    DOCUMENT
  }

  /** The kind of key, if this column identifies the row's own node. */
  default Optional<Key> identifies(int column) {
    return Optional.empty();
  }

  /** The kind of key, if this column refers to a node around the row. */
  default Optional<Key> refersTo(int column) {
    return Optional.empty();
  }

  /** The one collection that all rows come from, if there is one. */
  Optional<String> collection();

  @Override
  default boolean accepts(Condition condition) {
    return true;
  }

  @Override
  default Iterator<@Nullable Object[]> rows(
      Execution execution, Condition condition, List<Integer> columns) {
    Filter filter = new Filter(execution, condition, columns());
    List<Iterator<@Nullable Object[]>> lazy =
        Lists.transform(bind(execution), set -> new NodeScan(filter.scans(set, columns)).rows());
    return lazy.size() == 1 ? lazy.get(0) : Iterators.concat(lazy.iterator());
  }

  @Override
  default Iterator<@Nullable Object[]> rowsInAnyOrder(
      Execution execution, Condition condition, List<Integer> columns) {
    return Iterators.concat(
        Iterators.transform(
            Iterators.consumingIterator(scans(execution, condition, columns).iterator()),
            scan -> new NodeScan(List.of(scan)).rows()));
  }

  @Override
  default long count(Execution execution, Condition condition) {
    return scans(execution, condition, List.of()).stream().mapToLong(PathScan::count).sum();
  }

  @Override
  default List<String> access(Execution execution, Condition condition, List<Integer> wanted) {
    return scans(execution, condition, List.of()).stream().map(PathScan::describe).toList();
  }

  @Override
  default List<String> accessToCount(Execution execution, Condition condition) {
    return scans(execution, condition, List.of()).stream().map(PathScan::describeCount).toList();
  }

  private Deque<PathScan> scans(Execution execution, Condition condition, List<Integer> columns) {
    Filter filter = new Filter(execution, condition, columns());
    Deque<PathScan> scans = new ArrayDeque<>();
    bind(execution).forEach(set -> scans.addAll(filter.scans(set, columns)));
    return scans;
  }
}
