package org.oxql.adapter.plan;

import org.apache.calcite.plan.RelOptPredicateList;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.logical.LogicalValues;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexSimplify;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** Tools ask for a query's columns with {@code WHERE 1 = 0} or {@code LIMIT 0}; nothing is read. */
final class EmptyResults {
  private EmptyResults() {}

  static @Nullable RelNode falseFilter(Filter filter) {
    boolean isFalse =
        RelOptUtil.conjunctions(filter.getCondition()).stream()
            .anyMatch(each -> isFalse(each, filter));
    return isFalse ? LogicalValues.createEmpty(filter.getCluster(), filter.getRowType()) : null;
  }

  private static boolean isFalse(RexNode conjunct, Filter filter) {
    if (conjunct instanceof RexCall call
        && call.isA(SqlKind.BINARY_COMPARISON)
        && call.getOperands().stream().allMatch(EmptyResults::isWholeNumber)) {
      return new RexSimplify(
              filter.getCluster().getRexBuilder(), RelOptPredicateList.EMPTY, RexUtil.EXECUTOR)
          .simplifyUnknownAsFalse(call)
          .isAlwaysFalse();
    }
    return conjunct.isAlwaysFalse();
  }

  private static boolean isWholeNumber(RexNode expression) {
    return expression instanceof RexLiteral literal
        && !literal.isNull()
        && SqlTypeUtil.isIntType(literal.getType());
  }

  static @Nullable RelNode limitZero(Sort sort) {
    boolean isZero =
        sort.fetch instanceof RexLiteral literal
            && Long.valueOf(0).equals(literal.getValueAs(Long.class));
    return isZero ? LogicalValues.createEmpty(sort.getCluster(), sort.getRowType()) : null;
  }
}
