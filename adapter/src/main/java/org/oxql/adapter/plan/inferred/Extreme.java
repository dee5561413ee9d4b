package org.oxql.adapter.plan.inferred;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql2rel.SqlRexConvertlet;
import org.apache.calcite.sql2rel.SqlRexConvertletTable;
import org.oxql.adapter.sql.function.Routine;
import org.oxql.adapter.sql.function.Signature;
import org.oxql.adapter.table.mapping.ValueOrder;
import org.oxql.adapter.table.scan.ValueKeys;

/**
 * GREATEST or LEAST of texts as one call. Calcite spells them as comparisons of pairs, in which two
 * literals no longer show that a column beside them goes by value.
 */
public final class Extreme extends Routine {
  private final boolean isGreatest;

  private Extreme(boolean isGreatest, ValueOrder order) {
    super(
        (isGreatest ? "GREATEST AS " : "LEAST AS ") + order,
        Signature.ANY,
        ReturnTypes.LEAST_RESTRICTIVE,
        body(isGreatest, order));
    this.isGreatest = isGreatest;
  }

  /** The convertlets, but for GREATEST and LEAST of texts. */
  public static SqlRexConvertletTable keptWhole(SqlRexConvertletTable others) {
    return call -> {
      SqlRexConvertlet other = others.get(call);
      boolean isGreatest = call.getKind() == SqlKind.GREATEST_PG;
      if (other == null || !(isGreatest || call.getKind() == SqlKind.LEAST_PG)) {
        return other;
      }
      return (context, same) -> {
        RelDataType type = context.getValidator().getValidatedNodeTypeIfKnown(call);
        if (type == null || !SqlTypeUtil.isCharacter(type)) {
          return other.convertCall(context, call);
        }
        RexBuilder builder = context.getRexBuilder();
        List<RexNode> texts =
            call.getOperandList().stream()
                .map(operand -> builder.ensureType(type, context.convertExpression(operand), true))
                .toList();
        return builder.makeCall(type, new Extreme(isGreatest, ValueOrder.TEXT), texts);
      };
    };
  }

  /** The same function in another order. */
  Extreme in(ValueOrder order) {
    return new Extreme(isGreatest, order);
  }

  private static Body body(boolean isGreatest, ValueOrder order) {
    Comparator<String> byValue = (left, right) -> ValueKeys.compare(order, left, right);
    Comparator<String> ascending = byValue.thenComparing(Comparator.naturalOrder());
    Comparator<String> wanted = isGreatest ? ascending : ascending.reversed();
    return arguments ->
        Arrays.stream(arguments.all())
            .filter(Objects::nonNull)
            .map(String.class::cast)
            .max(wanted)
            .orElse(null);
  }
}
