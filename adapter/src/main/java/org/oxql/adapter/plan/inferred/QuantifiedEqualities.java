package org.oxql.adapter.plan.inferred;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.jspecify.annotations.Nullable;

/**
 * Recognises {@code <> ANY} and {@code = ALL}, which must stay textual like every equality. They
 * reach a plan as {@code a < SOME q OR a > SOME q} and {@code NOT a > SOME q AND NOT a < SOME q}.
 */
final class QuantifiedEqualities {
  private QuantifiedEqualities() {}

  /** The halves of such comparisons among the operands of an AND or OR. */
  static List<RexSubQuery> among(RexCall junction) {
    boolean negated = junction.isA(SqlKind.AND);
    List<RexNode> parts = junction.getOperands();
    List<RexSubQuery> halves = new ArrayList<>();
    for (int i = 1; i < parts.size(); i++) {
      if (bare(parts.get(i - 1), negated) instanceof RexSubQuery first
          && bare(parts.get(i), negated) instanceof RexSubQuery second
          && (negated ? areHalves(second, first) : areHalves(first, second))) {
        halves.addAll(List.of(first, second));
      }
    }
    return halves;
  }

  private static @Nullable RexNode bare(RexNode part, boolean negated) {
    if (!negated) {
      return part;
    }
    return part.isA(SqlKind.NOT) ? ((RexCall) part).getOperands().get(0) : null;
  }

  private static boolean areHalves(RexSubQuery below, RexSubQuery above) {
    return below.getOperator().equals(SqlStdOperatorTable.SOME_LT)
        && above.getOperator().equals(SqlStdOperatorTable.SOME_GT)
        && spell(below).equals(spell(above));
  }

  /** Each copy of a correlated subquery has variables of its own. */
  private static String spell(RexSubQuery subquery) {
    return (subquery.getOperands() + RelOptUtil.toString(subquery.rel))
        .replaceAll("\\$cor\\d+", "");
  }
}
