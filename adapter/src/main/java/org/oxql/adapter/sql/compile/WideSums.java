package org.oxql.adapter.sql.compile;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.sql.SqlTypes;

/** Makes each sum of BIGINTs add decimals, which cannot overflow. */
final class WideSums {
  private static final int BIGINT_DIGITS = 19;

  private WideSums() {}

  static RelNode apply(RelNode plan) {
    RexBuilder builder = plan.getCluster().getRexBuilder();
    RexShuttle windows =
        new RexShuttle() {
          @Override
          public RexNode visitOver(RexOver over) {
            return needsWidening(over.getKind(), over.getType(), over.getOperands())
                ? withWideOperand(builder, over)
                : over;
          }
        };
    return Plans.transform(
        plan,
        node -> node instanceof Aggregate aggregate ? widen(aggregate) : node.accept(windows));
  }

  private static RexNode withWideOperand(RexBuilder builder, RexOver over) {
    return new RexShuttle() {
      @Override
      protected List<RexNode> visitList(
          List<? extends RexNode> operands, boolean @Nullable [] changed) {
        requireNonNull(changed)[0] = true;
        return operands == over.getOperands()
            ? List.of(wide(builder, operands.get(0)))
            : List.copyOf(operands);
      }
    }.visitOver(over);
  }

  private static RelNode widen(Aggregate aggregate) {
    RexBuilder builder = aggregate.getCluster().getRexBuilder();
    RelNode input = aggregate.getInput();
    List<RexNode> fields = new ArrayList<>(builder.identityProjects(input.getRowType()));
    List<AggregateCall> calls = new ArrayList<>();
    for (AggregateCall call : aggregate.getAggCallList()) {
      List<RexNode> operands = call.getArgList().stream().map(fields::get).toList();
      if (needsWidening(call.getAggregation().getKind(), call.getType(), operands)) {
        calls.add(call.withArgList(List.of(fields.size())));
        fields.add(wide(builder, operands.get(0)));
      } else {
        calls.add(call);
      }
    }
    if (calls.equals(aggregate.getAggCallList())) {
      return aggregate;
    }
    RelNode widened =
        LogicalProject.create(input, List.of(), fields, (List<String>) null, Set.of());
    return aggregate.copy(
        aggregate.getTraitSet(), widened, aggregate.getGroupSet(), aggregate.getGroupSets(), calls);
  }

  private static boolean needsWidening(SqlKind kind, RelDataType result, List<RexNode> operands) {
    return (kind == SqlKind.SUM || kind == SqlKind.SUM0)
        && SqlTypeUtil.isDecimal(result)
        && SqlTypeUtil.isIntType(operands.get(0).getType());
  }

  private static RexNode wide(RexBuilder builder, RexNode whole) {
    RelDataType decimal = SqlTypes.SHARED.createSqlType(SqlTypeName.DECIMAL, BIGINT_DIGITS, 0);
    return builder.makeAbstractCast(
        SqlTypes.nullable(decimal, whole.getType().isNullable()), whole, false);
  }
}
