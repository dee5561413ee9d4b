package org.oxql.adapter.sql.compile;

import java.util.List;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.TableFunctionScan;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.util.ImmutableBitSet;
import org.oxql.adapter.sql.function.TableRoutine;

/** Tells a table function which of its columns are read, so that it need not compute the rest. */
final class UnreadColumns {
  private UnreadColumns() {}

  static RelNode apply(RelNode plan) {
    return Plans.transform(plan, UnreadColumns::below);
  }

  private static RelNode below(RelNode node) {
    if (node instanceof Project project && project.getVariablesSet().isEmpty()) {
      return narrowed(node, RelOptUtil.InputFinder.bits(project.getProjects(), null));
    }
    return node instanceof Aggregate aggregate
        ? narrowed(node, ImmutableBitSet.of(RelOptUtil.getAllFields(aggregate)))
        : node;
  }

  /** The node over an input of which only {@code read} is computed, if that input is a function. */
  private static RelNode narrowed(RelNode node, ImmutableBitSet read) {
    RelNode input = node.getInput(0);
    RelNode changed = input;
    if (input instanceof Filter filter && filter.getVariablesSet().isEmpty()) {
      changed = narrowed(filter, read.union(RelOptUtil.InputFinder.bits(filter.getCondition())));
    } else if (input instanceof TableFunctionScan scan
        && scan.getCall() instanceof RexCall call
        && call.getOperator() instanceof TableRoutine function) {
      changed =
          scan.copy(
              scan.getTraitSet(),
              scan.getInputs(),
              node.getCluster()
                  .getRexBuilder()
                  .makeCall(call.getType(), function.reading(read.toBitSet()), call.getOperands()),
              scan.getElementType(),
              scan.getRowType(),
              scan.getColumnMappings());
    }
    return changed == input ? node : node.copy(node.getTraitSet(), List.of(changed));
  }
}
