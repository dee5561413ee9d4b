package org.oxql.adapter.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlLikeOperator;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.plan.inferred.ValueComparison;
import org.oxql.adapter.plan.inferred.ValueList;
import org.oxql.adapter.sql.Operators;
import org.oxql.adapter.sql.xml.XmlExists;
import org.oxql.adapter.table.ColumnType;
import org.oxql.adapter.table.scan.ColumnOrder;
import org.oxql.adapter.table.scan.Comparisons;
import org.oxql.adapter.table.scan.Comparisons.Bound;
import org.oxql.adapter.table.scan.Comparisons.Operator;
import org.oxql.adapter.table.scan.Condition;
import org.oxql.adapter.table.scan.Contains;
import org.oxql.adapter.table.scan.Exists;
import org.oxql.adapter.table.scan.Operand;
import org.oxql.adapter.table.scan.TextPattern;
import org.oxql.adapter.table.scan.ValueCondition;

/**
 * Turns a condition on the rows of a scan into one that the scan applies, or declines with null.
 */
final class ConditionTranslator {
  private static final Bound NOT_EMPTY = new Bound(Operator.NOT_EQUAL, new Operand.Constant(""));

  private final ScanPlan plan;
  private final RexBuilder expressions;

  ConditionTranslator(ScanPlan plan, RexBuilder expressions) {
    this.plan = plan;
    this.expressions = expressions;
  }

  @Nullable Condition translate(RexNode condition) {
    return translate(condition, true);
  }

  /** Holds for the rows where the expression has the wanted value, so never where it is NULL. */
  private @Nullable Condition translate(RexNode expression, boolean wanted) {
    RexNode bare = Operands.withoutWidening(expression);
    if (bare instanceof RexLiteral literal) {
      return !literal.isNull() && RexLiteral.booleanValue(literal) == wanted
          ? Condition.always()
          : Condition.never();
    }
    if (!(bare instanceof RexCall call)) {
      return onValue(bare, Comparisons.of(Operator.EQUAL, new Operand.Constant(wanted)));
    }
    List<RexNode> operands = call.getOperands();
    if (call.getOperator() instanceof ValueList list) {
      return translate(list.spelledOut(expressions, operands.get(0)), wanted);
    }
    return switch (call.getKind()) {
      case AND -> combine(operands, wanted, wanted ? Condition::and : Condition::or);
      case OR -> combine(operands, wanted, wanted ? Condition::or : Condition::and);
      case NOT -> translate(operands.get(0), !wanted);
      case IS_TRUE -> wanted ? translate(operands.get(0), true) : null;
      case IS_FALSE -> wanted ? translate(operands.get(0), false) : null;
      case IS_NULL ->
          onValue(operands.get(0), wanted ? Comparisons.IS_NULL : Comparisons.IS_NOT_NULL);
      case IS_NOT_NULL ->
          onValue(operands.get(0), wanted ? Comparisons.IS_NOT_NULL : Comparisons.IS_NULL);
      case SEARCH -> translate(RexUtil.expandSearch(expressions, null, call), wanted);
      default ->
          Operator.of(ValueComparison.kindOf(call)) != null
              ? comparison(call, wanted)
              : function(call, wanted);
    };
  }

  private @Nullable Condition combine(
      List<RexNode> operands, boolean wanted, Function<List<Condition>, Condition> combiner) {
    List<Condition> parts = new ArrayList<>();
    for (RexNode operand : operands) {
      Condition part = translate(operand, wanted);
      if (part == null) {
        return null;
      }
      parts.add(part);
    }
    return combiner.apply(parts);
  }

  private @Nullable Condition comparison(RexCall call, boolean wanted) {
    SqlKind written = ValueComparison.kindOf(call);
    SqlKind kind = wanted ? written : written.negateNullSafe();
    ColumnOrder order =
        call.getOperator() instanceof ValueComparison byValue ? byValue.order() : ColumnOrder.TEXT;
    RexNode left = call.getOperands().get(0);
    RexNode right = call.getOperands().get(1);
    return column(left) >= 0
        ? comparison(left, kind, right, order)
        : comparison(right, kind.reverse(), left, order);
  }

  private @Nullable Condition comparison(
      RexNode subject, SqlKind kind, RexNode value, ColumnOrder order) {
    int column = column(subject);
    Operand operand = Operands.of(value);
    Operator operator = Operator.of(kind);
    if (column < 0
        || operand == null
        || operator == null
        || (order.isByValue() && type(column) != ColumnType.VARCHAR)) {
      return null;
    }
    if (Operands.fits(value.getType(), type(column))) {
      return new Condition.OnValue(
          column, Comparisons.of(List.of(new Bound(operator, operand)), order));
    }
    // Beside a number, date or time, an empty text is NULL.
    Bound spelled = new Bound(operator, new Operand.Spelled(operand, value.getType()));
    return order.isByValue()
        ? new Condition.OnValue(column, Comparisons.of(List.of(spelled, NOT_EMPTY), order))
        : null;
  }

  private @Nullable Condition function(RexCall call, boolean wanted) {
    int column = call.operandCount() < 2 ? -1 : column(call.getOperands().get(0));
    List<Operand> operands = column < 0 ? null : Operands.afterNode(call);
    if (operands == null) {
      return null;
    }
    if (call.getOperator() instanceof SqlLikeOperator like) {
      TextPattern pattern =
          new TextPattern(operands.get(1), !like.isCaseSensitive(), like.isNegated() == wanted);
      boolean isPlain =
          call.isA(SqlKind.LIKE) && call.operandCount() == 2 && type(column) == ColumnType.VARCHAR;
      return isPlain ? new Condition.OnValue(column, pattern) : null;
    }
    if (type(column) != ColumnType.XML) {
      return null;
    }
    if (call.getOperator() instanceof XmlExists exists) {
      return new Condition.OnNode(column, new Exists(exists.context(), operands, !wanted));
    }
    return call.getOperator().equals(Operators.CONTAINS)
        ? new Condition.OnNode(column, new Contains(operands.get(1), !wanted))
        : null;
  }

  private @Nullable Condition onValue(RexNode subject, ValueCondition test) {
    int column = column(subject);
    return column >= 0 && type(column).isComparable() ? new Condition.OnValue(column, test) : null;
  }

  /** The relation's column that an expression is, or -1. */
  private int column(RexNode expression) {
    return Operands.withoutWidening(expression) instanceof RexInputRef reference
        ? plan.columns().get(reference.getIndex())
        : -1;
  }

  private ColumnType type(int column) {
    return plan.relation().columns().get(column).type();
  }
}
