package org.oxql.adapter.sql.compile;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.tools.RelBuilder;
import org.apache.calcite.util.ImmutableBitSet;

/**
 * Calcite's rule for DISTINCT aggregates loses its way beside one that builds a list, and drops the
 * keys that sort such a list. There, each DISTINCT becomes a filter that lets only the first row of
 * each value through.
 */
final class DistinctLists {
  private static final Set<SqlKind> LISTS = Set.of(SqlKind.ARRAY_AGG, SqlKind.LISTAGG);

  private DistinctLists() {}

  static RelNode apply(RelNode plan) {
    return Plans.transform(
        plan,
        node ->
            node instanceof Aggregate aggregate && isAffected(aggregate)
                ? filtered(aggregate)
                : node);
  }

  private static boolean isAffected(Aggregate aggregate) {
    List<AggregateCall> calls = aggregate.getAggCallList();
    boolean hasOtherKeys =
        calls.stream().anyMatch(call -> !call.getArgList().containsAll(call.collation.getKeys()));
    return (calls.size() > 1 || hasOtherKeys)
        && aggregate.containsDistinctCall()
        && calls.stream().anyMatch(call -> LISTS.contains(call.getAggregation().getKind()));
  }

  private static RelNode filtered(Aggregate aggregate) {
    RelBuilder builder = Optimizer.builder(aggregate).push(aggregate.getInput());
    List<RexNode> fields = new ArrayList<>(builder.fields());
    List<AggregateCall> calls = new ArrayList<>();
    for (AggregateCall call : aggregate.getAggCallList()) {
      if (call.isDistinct()) {
        calls.add(call.withDistinct(false).withFilter(fields.size()));
        fields.add(isFirst(builder, aggregate, call));
      } else {
        calls.add(call);
      }
    }
    return aggregate.copy(
        aggregate.getTraitSet(),
        builder.project(fields).build(),
        aggregate.getGroupSet(),
        aggregate.getGroupSets(),
        calls);
  }

  private static RexNode isFirst(RelBuilder builder, Aggregate aggregate, AggregateCall call) {
    RexNode wanted = call.hasFilter() ? builder.field(call.filterArg) : builder.literal(true);
    List<RexNode> keys =
        new ArrayList<>(
            builder.fields(aggregate.getGroupSet().union(ImmutableBitSet.of(call.getArgList()))));
    if (call.hasFilter()) {
      keys.add(wanted);
    }
    RexNode number =
        builder
            .aggregateCall(SqlStdOperatorTable.ROW_NUMBER)
            .over()
            .partitionBy(keys)
            .rowsTo(builder.currentRow())
            .toRex();
    return builder.and(wanted, builder.equals(number, builder.literal(1L)));
  }
}
