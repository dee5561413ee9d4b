package org.oxql.adapter.sql.compile;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.TableFunctionScan;
import org.apache.calcite.rel.logical.LogicalCorrelate;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.logical.LogicalValues;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.tools.RelBuilder;
import org.apache.calcite.util.ImmutableBitSet;
import org.apache.calcite.util.Util;

/**
 * Takes subqueries out of the arguments of functions in FROM, where Calcite has no rule for them.
 * {@code f(1, (SELECT ...))} becomes {@code (SELECT (SELECT ...) AS x), LATERAL f(1, x)}.
 */
final class FunctionArguments {
  private FunctionArguments() {}

  static RelNode withoutSubqueries(TableFunctionScan scan) {
    RexCall call = (RexCall) scan.getCall();
    RelBuilder builder = Optimizer.builder(scan);
    RexBuilder expressions = builder.getRexBuilder();
    RelNode computed =
        LogicalProject.create(
            LogicalValues.createOneRow(scan.getCluster()),
            List.of(),
            call.getOperands().stream().filter(FunctionArguments::hasSubquery).toList(),
            (List<String>) null,
            Set.of());
    CorrelationId id = scan.getCluster().createCorrel();
    RexNode row = expressions.makeCorrel(computed.getRowType(), id);
    List<RexNode> operands = new ArrayList<>();
    int width = 0;
    for (RexNode operand : call.getOperands()) {
      operands.add(hasSubquery(operand) ? expressions.makeFieldAccess(row, width++) : operand);
    }
    RelNode function =
        scan.copy(
            scan.getTraitSet(),
            scan.getInputs(),
            call.clone(call.getType(), operands),
            scan.getElementType(),
            scan.getRowType(),
            scan.getColumnMappings());
    builder.push(
        LogicalCorrelate.create(
            computed, function, List.of(), id, ImmutableBitSet.range(width), JoinRelType.INNER));
    return builder
        .project(Util.skip(builder.fields(), width), scan.getRowType().getFieldNames())
        .build();
  }

  static boolean hasSubquery(RexNode expression) {
    return Plans.anyPart(expression, RexSubQuery.class::isInstance);
  }
}
