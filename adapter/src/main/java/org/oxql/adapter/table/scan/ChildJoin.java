package org.oxql.adapter.table.scan;

import com.google.common.collect.AbstractIterator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.sql.Execution;
import org.oxql.adapter.table.ColumnDescription;
import org.oxql.storage.index.NodePath;

/**
 * A left join from parent rows to their children, whose columns come after the parent's. Parents on
 * one path never overlap, so each path of children is read once, forwards, also where a table is
 * nested in itself.
 *
 * @param link the child's column that holds the parent's position
 * @param childCondition what a child must satisfy to be joined
 */
public record ChildJoin(NodeRelation parent, NodeRelation child, int link, Condition childCondition)
    implements Relation {

  @Override
  public List<ColumnDescription> columns() {
    return Stream.concat(parent.columns().stream(), child.columns().stream()).toList();
  }

  @Override
  public boolean accepts(Condition condition) {
    int width = parent.columns().size();
    return condition.columns().allMatch(column -> column < width) && parent.accepts(condition);
  }

  @Override
  public Iterator<@Nullable Object[]> rows(
      Execution execution, Condition condition, List<Integer> columns) {
    int width = parent.columns().size();
    List<Integer> own = columns.stream().filter(column -> column < width).toList();
    List<Integer> joined =
        columns.stream().filter(column -> column >= width).map(column -> column - width).toList();
    NodeSet parents = parent.bind(execution).get(0);
    NodeSet children = child.bind(execution).get(0);
    Map<@Nullable NodePath, List<PathScan>> byParent = new HashMap<>();
    for (PathScan scan :
        new Filter(execution, childCondition, child.columns()).scans(children, joined)) {
      NodePath linked = ParentJoin.linkedPath(children, link, scan.path());
      byParent.computeIfAbsent(linked, absent -> new ArrayList<>()).add(scan);
    }
    boolean[] fromChild = new boolean[columns.size()];
    IntStream.range(0, fromChild.length).forEach(i -> fromChild[i] = columns.get(i) >= width);
    List<PathScan> parentScans =
        new Filter(execution, condition, parent.columns()).scans(parents, own);
    return new Merge(new NodeScan(parentScans), byParent, fromChild);
  }

  @Override
  public List<String> access(Execution execution, Condition condition, List<Integer> wanted) {
    return Stream.concat(
            parent.access(execution, condition, List.of()).stream(),
            child.access(execution, childCondition, List.of()).stream())
        .toList();
  }

  @Override
  public String toString() {
    String only =
        childCondition.equals(Condition.always())
            ? ""
            : " and " + childCondition.describe(child.columns());
    return "(" + parent + " left merge join children " + child + " on $" + link + only + ")";
  }

  private static final class Merge extends AbstractIterator<@Nullable Object[]> {
    private final NodeScan parents;
    private final Map<@Nullable NodePath, List<PathScan>> byParent;
    private final boolean[] fromChild;
    private List<PathScan> children = List.of();
    private @Nullable Object[] parentRow = {};
    private long parentEnd;

    Merge(NodeScan parents, Map<@Nullable NodePath, List<PathScan>> byParent, boolean[] fromChild) {
      this.parents = parents;
      this.byParent = byParent;
      this.fromChild = fromChild;
    }

    @Override
    protected @Nullable Object @Nullable [] computeNext() {
      PathScan next = nextChild();
      if (next == null) {
        PathScan parent = parents.next();
        if (parent == null) {
          return endOfData();
        }
        parentRow = parent.read();
        parentEnd = parent.node().end();
        children = byParent.getOrDefault(parent.path(), List.of());
        for (PathScan scan : children) {
          scan.advanceTo(parent.position());
        }
        next = nextChild();
      }
      if (next == null) {
        return combine(new Object[fromChild.length]);
      }
      @Nullable Object[] row = combine(next.read());
      next.advance();
      return row;
    }

    private @Nullable PathScan nextChild() {
      PathScan first = null;
      for (PathScan scan : children) {
        if (scan.position() <= parentEnd && (first == null || scan.position() < first.position())) {
          first = scan;
        }
      }
      return first;
    }

    private @Nullable Object[] combine(@Nullable Object[] childRow) {
      @Nullable Object[] row = new Object[fromChild.length];
      int own = 0;
      int joined = 0;
      for (int i = 0; i < row.length; i++) {
        row[i] = fromChild[i] ? childRow[joined++] : parentRow[own++];
      }
      return row;
    }
  }
}
