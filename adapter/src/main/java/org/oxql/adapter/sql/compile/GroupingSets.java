package org.oxql.adapter.sql.compile;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.tools.RelBuilder;
import org.apache.calcite.util.ImmutableBitSet;

/**
 * Groups once for each grouping set, since Calcite gives no grand total where there are no rows.
 */
final class GroupingSets {
  private GroupingSets() {}

  static RelNode apply(RelNode plan) {
    return Plans.transform(
        plan,
        node ->
            node instanceof Aggregate aggregate && !Aggregate.isSimple(aggregate)
                ? union(aggregate)
                : node);
  }

  private static RelNode union(Aggregate aggregate) {
    RelBuilder builder = Optimizer.builder(aggregate);
    for (ImmutableBitSet keys : aggregate.getGroupSets()) {
      builder.push(groupedBy(keys, aggregate));
    }
    return builder.union(true, aggregate.getGroupSets().size()).build();
  }

  private static RelNode groupedBy(ImmutableBitSet keys, Aggregate aggregate) {
    RelNode input = aggregate.getInput();
    List<AggregateCall> calls =
        aggregate.getAggCallList().stream()
            .filter(call -> !isGrouping(call))
            .map(
                call ->
                    call.adaptTo(
                        input,
                        call.getArgList(),
                        call.filterArg,
                        aggregate.hasEmptyGroup(),
                        keys.isEmpty()))
            .toList();
    RelBuilder builder = Optimizer.builder(aggregate).push(input);
    builder.aggregate(builder.groupKey(keys), calls);
    List<RexNode> fields = new ArrayList<>();
    for (int key : aggregate.getGroupSet()) {
      fields.add(
          keys.get(key)
              ? builder.field(keys.indexOf(key))
              : builder
                  .getRexBuilder()
                  .makeNullLiteral(input.getRowType().getFieldList().get(key).getType()));
    }
    int next = keys.cardinality();
    for (AggregateCall call : aggregate.getAggCallList()) {
      fields.add(
          isGrouping(call)
              ? builder.literal(absent(call.getArgList(), keys))
              : builder.field(next++));
    }
    return builder.project(fields).convert(aggregate.getRowType(), true).build();
  }

  private static boolean isGrouping(AggregateCall call) {
    return call.getAggregation().getKind() == SqlKind.GROUPING;
  }

  /** A bit for each column, set if it is not among the keys. */
  private static long absent(List<Integer> columns, ImmutableBitSet keys) {
    long bits = 0;
    for (int column : columns) {
      bits = bits << 1 | (keys.get(column) ? 0 : 1);
    }
    return bits;
  }
}
