package org.oxql.adapter.plan.inferred;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Supplier;
import org.apache.calcite.plan.Strong;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.oxql.adapter.sql.function.Routine;
import org.oxql.adapter.sql.function.Signature;
import org.oxql.adapter.sql.value.TextForms;
import org.oxql.adapter.table.scan.ColumnOrder;
import org.oxql.adapter.table.scan.Comparisons.Operator;
import org.oxql.adapter.table.scan.ValueKeys;

/**
 * Compares a text by value with another text, or with a number, date or time. To Calcite it is a
 * function, so that it draws no conclusions from the order of texts.
 */
public final class ValueComparison extends Routine {
  private final SqlKind comparison;
  private final ColumnOrder order;
  private final boolean hasTypedOperand;

  private ValueComparison(RexCall written, ColumnOrder order, RexNode left, RexNode right) {
    super(
        written.getOperator().getName() + " AS " + order.order(),
        Signature.ANY,
        ReturnTypes.BOOLEAN_NULLABLE,
        body(written.getKind(), order, left.getType(), right.getType()).strict());
    this.comparison = written.getKind();
    this.order = order;
    this.hasTypedOperand = !Lineage.isText(left) || !Lineage.isText(right);
  }

  /** The comparison {@code written}, of other operands and by value. */
  static RexNode of(
      RexBuilder builder, RexCall written, ColumnOrder order, RexNode left, RexNode right) {
    ValueComparison function = new ValueComparison(written, order, left, right);
    return builder.makeCall(written.getType(), function, List.of(left, right));
  }

  private static Body body(SqlKind kind, ColumnOrder order, RelDataType left, RelDataType right) {
    Operator operator = requireNonNull(Operator.of(kind));
    boolean typed = !SqlTypeUtil.isCharacter(left) || !SqlTypeUtil.isCharacter(right);
    return arguments -> {
      String first = TextForms.write(arguments.get(0), left);
      String second = TextForms.write(arguments.get(1), right);
      // An empty element is NULL in a column of numbers or dates, and so it is beside one.
      if (typed && (first.isEmpty() || second.isEmpty())) {
        return null;
      }
      return operator.holds(ValueKeys.compare(order.order(), first, second));
    };
  }

  /** The kind of a call, which for a comparison by value is that of the plain comparison. */
  public static SqlKind kindOf(RexCall call) {
    return call.getOperator() instanceof ValueComparison byValue
        ? byValue.comparison
        : call.getKind();
  }

  public ColumnOrder order() {
    return order;
  }

  /** That no NULL passes lets an outer join below become an inner one. */
  @Override
  public Supplier<Strong.Policy> getStrongPolicyInference() {
    return () -> hasTypedOperand ? Strong.Policy.AS_IS : Strong.Policy.ANY;
  }
}
