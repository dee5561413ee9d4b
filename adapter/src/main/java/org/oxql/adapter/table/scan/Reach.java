package org.oxql.adapter.table.scan;

import java.util.List;
import org.oxql.adapter.path.tree.Axis;
import org.oxql.adapter.path.tree.Expr;
import org.oxql.adapter.path.tree.RowPattern;
import org.oxql.adapter.path.tree.Step;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.index.NodePath;

/**
 * Tells from names alone that an absolute path cannot select some rows, whatever their values are.
 * Where it cannot tell, it assumes that the path can.
 */
final class Reach {
  private final List<NodePath> rows;

  Reach(List<NodePath> rows) {
    this.rows = rows;
  }

  /** Whether some absolute path of the pattern can select none of the rows. */
  boolean misses(RowPattern pattern) {
    if (pattern instanceof RowPattern.And and) {
      return and.parts().stream().anyMatch(this::misses);
    }
    if (pattern instanceof RowPattern.Or or) {
      return or.parts().stream().allMatch(this::misses);
    }
    if (pattern instanceof RowPattern.Not not) {
      return misses(not.part());
    }
    return pattern instanceof RowPattern.Selects selects
        && rows.stream().noneMatch(row -> maySelect(selects.expression(), row));
  }

  private static boolean maySelect(Expr nodes, NodePath row) {
    if (nodes instanceof Expr.Root) {
      return row.depth() == 0;
    }
    if (nodes instanceof Expr.Union) {
      return nodes.operands().stream().anyMatch(part -> maySelect(part, row));
    }
    if (nodes instanceof Expr.Comparison
        || nodes instanceof Expr.Match
        || nodes instanceof Expr.Filter) {
      return maySelect(nodes.operands().get(0), row);
    }
    return !(nodes instanceof Expr.Path path) || mayArrive(path, path.steps().size(), row, true);
  }

  /**
   * Whether the first {@code count} steps may end on a row or, at the end, its attribute or text.
   */
  private static boolean mayArrive(Expr.Path path, int count, NodePath row, boolean isEnd) {
    if (count == 0) {
      return maySelect(path.start(), row);
    }
    Step step = path.steps().get(count - 1);
    boolean belongsToElement = step.axis() == Axis.ATTRIBUTE || step.test().kind() == NodeKind.TEXT;
    if (isEnd && belongsToElement) {
      return step.axis() == Axis.DESCENDANT || mayArrive(path, count - 1, row, false);
    }
    NodePath parent = row.parent();
    return step.test().matches(row.kind(), row.name())
        && (step.axis() != Axis.CHILD
            || (parent != null && mayArrive(path, count - 1, parent, false)));
  }
}
