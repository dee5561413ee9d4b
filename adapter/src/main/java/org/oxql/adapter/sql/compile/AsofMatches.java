package org.oxql.adapter.sql.compile;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.AsofJoin;
import org.apache.calcite.rel.logical.LogicalAsofJoin;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;

/**
 * Calcite's ASOF join takes the greatest match for {@code <} and the least for {@code >}, whichever
 * side the right input is on. That is the nearest only if its column comes first, so it is put
 * there.
 */
final class AsofMatches {
  private AsofMatches() {}

  static RelNode withRightSideFirst(RelNode node) {
    if (!(node instanceof AsofJoin join && join.getMatchCondition() instanceof RexCall match)
        || RelOptUtil.InputFinder.bits(match.getOperands().get(0)).nth(0)
            >= join.getLeft().getRowType().getFieldCount()) {
      return node;
    }
    RexNode turned = requireNonNull(RexUtil.invert(join.getCluster().getRexBuilder(), match));
    return LogicalAsofJoin.create(
        join.getLeft(),
        join.getRight(),
        join.getHints(),
        join.getCondition(),
        turned,
        join.getJoinType(),
        ImmutableList.of());
  }
}
