package org.oxql.adapter.sql.compile;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Correlate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.rules.CoreRules;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexFieldAccess;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql2rel.RelDecorrelator;
import org.oxql.adapter.plan.inferred.ValueComparison;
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
    if (Plans.nodes(plan).noneMatch(Decorrelation::canBecomeJoin)) {
      return plan;
    }
    // A join may read the outer rows twice, so they are filtered first.
    return eachSubquery(
        Optimizer.rewrite(plan, List.of(CoreRules.FILTER_CORRELATE, CoreRules.FILTER_INTO_JOIN)));
  }

  private static RelNode eachSubquery(RelNode plan) {
    List<RelNode> inputs = plan.getInputs().stream().map(Decorrelation::eachSubquery).toList();
    RelNode changed =
        inputs.equals(plan.getInputs()) ? plan : plan.copy(plan.getTraitSet(), inputs);
    return canBecomeJoin(plan) ? asJoin((Correlate) changed) : changed;
  }

  private static boolean canBecomeJoin(RelNode node) {
    return node instanceof Correlate correlate
        && Plans.nodes(correlate.getRight()).allMatch(Decorrelation::isSafe)
        && keepsTotals(correlate)
        && RelOptUtil.getVariablesUsed(correlate.getRight()).equals(correlate.getVariablesSet());
  }

  private static RelNode asJoin(Correlate correlate) {
    RelNode outer = Hidden.hide(correlate.getLeft(), node -> misleads(node) || isCorrelated(node));
    RelNode inner =
        Hidden.hide(correlate.getRight(), node -> misleads(node) && !isCorrelatedBelow(node));
    RelNode alone = correlate.copy(correlate.getTraitSet(), List.of(outer, inner));
    try {
      RelNode join =
          RelDecorrelator.decorrelateQuery(SortKeys.asArguments(alone), Optimizer.builder(alone));
      return Hidden.reveal(SortKeys.restored(join));
    } catch (RuntimeException | AssertionError beyondCalcite) {
      // The correlated plan gives the same rows, more slowly.
      return correlate;
    }
  }

  /**
   * Calcite takes a column that an outer join compares never to be NULL, and it drops a constant
   * from GROUP BY, which makes one row out of none.
   */
  private static boolean misleads(RelNode node) {
    return node instanceof Aggregate
        || node instanceof Correlate
        || (node instanceof Join join && join.getJoinType().isOuterJoin());
  }

  private static boolean isCorrelated(RelNode node) {
    return Plans.anyOwnExpression(node, RexFieldAccess.class::isInstance);
  }

  private static boolean isCorrelatedBelow(RelNode node) {
    return Plans.nodes(node).anyMatch(Decorrelation::isCorrelated);
  }

  /** An aggregate without keys has a row even without input. Only a left join brings that back. */
  private static boolean keepsTotals(Correlate correlate) {
    RelNode top = correlate.getRight();
    while (top instanceof Project) {
      top = top.getInput(0);
    }
    int kept = correlate.getJoinType() == JoinRelType.LEFT ? 1 : 0;
    return Plans.nodes(top).skip(kept).noneMatch(Decorrelation::isCorrelatedTotal);
  }

  private static boolean isCorrelatedTotal(RelNode node) {
    return node instanceof Aggregate aggregate
        && aggregate.hasEmptyGroup()
        && isCorrelatedBelow(node);
  }

  private static boolean isSafe(RelNode node) {
    if (node instanceof Aggregate aggregate) {
      // To ARRAY_AGG, an outer join below it would pass for a row of NULLs.
      return aggregate.getAggCallList().stream().noneMatch(ArraysWithNulls::countsNulls)
          && !hasConstantKeyAmongOthers(aggregate);
    }
    if (node instanceof Join join
        && isCorrelatedBelow(join.getLeft())
        && isCorrelatedBelow(join.getRight())) {
      return false;
    }
    if (Plans.anyOwnExpression(node, RexOver.class::isInstance)) {
      // The window would span the rows of all outer values.
      return !isCorrelatedBelow(node);
    }
    if (node instanceof Filter filter) {
      return RelOptUtil.conjunctions(filter.getCondition()).stream()
          .allMatch(part -> !isCorrelated(part) || isPlainComparison(part));
    }
    return !(node instanceof Correlate) && !isCorrelated(node);
  }

  /** Calcite puts such a key back in the wrong place. Alone, as in EXISTS, it does no harm. */
  private static boolean hasConstantKeyAmongOthers(Aggregate aggregate) {
    return aggregate.getRowType().getFieldCount() > 1
        && aggregate.getGroupSet().anyMatch(key -> isConstant(aggregate.getInput(), key));
  }

  private static boolean isConstant(RelNode node, int column) {
    if (node instanceof Project project) {
      return RelOptUtil.InputFinder.bits(project.getProjects().get(column))
          .allMatch(input -> isConstant(project.getInput(), input));
    }
    return (node instanceof Filter || node instanceof Sort) && isConstant(node.getInput(0), column);
  }

  private static boolean isPlainComparison(RexNode condition) {
    return condition instanceof RexCall call
        && COMPARISONS.contains(ValueComparison.kindOf(call))
        && call.getOperands().stream()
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
