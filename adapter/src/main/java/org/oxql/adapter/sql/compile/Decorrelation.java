package org.oxql.adapter.sql.compile;

import java.util.EnumSet;
import java.util.Set;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Correlate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexFieldAccess;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql2rel.RelDecorrelator;
import org.oxql.adapter.sql.XmlType;

/**
 * Turns correlated subqueries into joins, where that is safe. Calcite joins on the outer values,
 * which loses the rows in which one is NULL, and takes two nodes with equal text for one. So it is
 * trusted only with plain comparisons, which no NULL passes; the rest runs once for each row.
 */
final class Decorrelation {
  private static final Set<SqlKind> COMPARISONS =
      EnumSet.of(
          SqlKind.EQUALS,
          SqlKind.NOT_EQUALS,
          SqlKind.LESS_THAN,
          SqlKind.LESS_THAN_OR_EQUAL,
          SqlKind.GREATER_THAN,
          SqlKind.GREATER_THAN_OR_EQUAL);

  private Decorrelation() {}

  static RelNode apply(RelNode plan) {
    if (Plans.count(plan, Correlate.class) == 0
        || !Plans.nodes(plan).allMatch(Decorrelation::isSafe)) {
      return plan;
    }
    try {
      return RelDecorrelator.decorrelateQuery(plan, Optimizer.builder(plan));
    } catch (RuntimeException | AssertionError beyondCalcite) {
      // The correlated plan gives the same rows, more slowly.
      return plan;
    }
  }

  private static boolean isSafe(RelNode node) {
    if (node instanceof Correlate correlate) {
      return Plans.count(correlate.getRight(), Correlate.class) == 0;
    }
    if (node instanceof Filter filter) {
      return RelOptUtil.conjunctions(filter.getCondition()).stream()
          .allMatch(part -> !isCorrelated(part) || isPlainComparison(part));
    }
    return !Plans.anyOwnExpression(node, RexFieldAccess.class::isInstance);
  }

  private static boolean isPlainComparison(RexNode condition) {
    return condition.isA(COMPARISONS)
        && ((RexCall) condition)
            .getOperands().stream()
                .allMatch(
                    side ->
                        !XmlType.is(side.getType())
                            && (!isCorrelated(side)
                                || RexUtil.removeCast(side) instanceof RexFieldAccess));
  }

  private static boolean isCorrelated(RexNode expression) {
    return Plans.anyPart(expression, RexFieldAccess.class::isInstance);
  }
}
