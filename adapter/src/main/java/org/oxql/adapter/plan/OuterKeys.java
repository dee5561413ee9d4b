package org.oxql.adapter.plan;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexCorrelVariable;
import org.apache.calcite.rex.RexFieldAccess;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.oxql.adapter.table.scan.Comparisons;
import org.oxql.adapter.table.scan.Comparisons.Operator;
import org.oxql.adapter.table.scan.Condition;
import org.oxql.adapter.table.scan.Operand;

/**
 * Lets a scan that runs once for each outer row look that row's key up, instead of reading its
 * whole table. This must come after all other planning, which would not see the scan's references
 * to the outer row when it renumbers columns.
 */
public final class OuterKeys {
  private final StoreScan scan;
  private final List<RexFieldAccess> keys = new ArrayList<>();
  private final List<Condition> conditions = new ArrayList<>();

  private OuterKeys(StoreScan scan) {
    this.scan = scan;
    conditions.add(scan.plan().condition());
  }

  /** The node, with its equalities to outer columns also in the scan if it filters one. */
  public static RelNode intoScan(RelNode node) {
    if (!(node instanceof Filter filter)
        || !(filter.getInput() instanceof StoreScan scan)
        || scan.plan().isLimited()) {
      return node;
    }
    OuterKeys outer = new OuterKeys(scan);
    for (RexNode conjunct : RelOptUtil.conjunctions(filter.getCondition())) {
      if (conjunct.isA(SqlKind.EQUALS)) {
        List<RexNode> sides =
            Lists.transform(((RexCall) conjunct).getOperands(), Operands::withoutWidening);
        outer.add(sides.get(0), sides.get(1));
        outer.add(sides.get(1), sides.get(0));
      }
    }
    return outer.keys.isEmpty()
        ? node
        : filter.copy(
            filter.getTraitSet(),
            List.of(scan.lookingUp(outer.keys, Condition.and(outer.conditions))));
  }

  private void add(RexNode own, RexNode other) {
    if (own instanceof RexInputRef column
        && other instanceof RexFieldAccess key
        && key.getReferenceExpr() instanceof RexCorrelVariable
        && Operands.fits(key.getType(), scan.plan().column(column.getIndex()).type())) {
      Operand value = new Operand.Outer(keys.size(), key.toString());
      Condition equal =
          new Condition.OnValue(
              scan.plan().columns().get(column.getIndex()), Comparisons.of(Operator.EQUAL, value));
      if (scan.plan().relation().accepts(equal)) {
        keys.add(key);
        conditions.add(equal);
      }
    }
  }
}
