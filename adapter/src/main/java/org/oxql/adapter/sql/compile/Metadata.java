package org.oxql.adapter.sql.compile;

import org.apache.calcite.plan.RelOptPredicateList;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.metadata.MetadataHandlerProvider;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;

/** What the planner knows of a plan, less what Calcite fails to work out. */
final class Metadata extends RelMetadataQuery {
  /** With the generated handlers. */
  Metadata() {}

  Metadata(MetadataHandlerProvider handlers) {
    super(handlers);
  }

  /**
   * Calcite asserts that no condition compares with NULL, yet leaves such a comparison in place if
   * its other side might fail, as any routine might.
   */
  @Override
  public RelOptPredicateList getPulledUpPredicates(RelNode node) {
    boolean refused =
        (node instanceof Filter || node instanceof Join)
            && Plans.anyOwnExpression(node, Metadata::comparesWithNull);
    return refused ? RelOptPredicateList.EMPTY : super.getPulledUpPredicates(node);
  }

  private static boolean comparesWithNull(RexNode expression) {
    return expression.isA(SqlKind.COMPARISON)
        && ((RexCall) expression)
            .getOperands().stream().anyMatch(operand -> RexUtil.isNullLiteral(operand, true));
  }
}
