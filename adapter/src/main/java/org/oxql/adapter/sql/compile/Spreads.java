package org.oxql.adapter.sql.compile;

import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.sql.SqlKind;
import org.oxql.adapter.sql.function.Spread;

/** Puts a {@link Spread} in the place of each variance of a grouping that would lose its digits. */
final class Spreads {
  private Spreads() {}

  static RelNode apply(RelNode plan) {
    return Plans.transform(
        plan,
        node ->
            node instanceof Aggregate aggregate ? Plans.withCalls(aggregate, Spreads::of) : node);
  }

  private static AggregateCall of(AggregateCall call) {
    SqlKind kind = call.getAggregation().getKind();
    if (!Spread.replaces(kind, call.getType())) {
      return call;
    }
    return AggregateCall.create(
        call.getParserPosition(),
        Spread.function(kind, call.getType()),
        call.isDistinct(),
        call.isApproximate(),
        call.ignoreNulls(),
        call.rexList,
        call.getArgList(),
        call.filterArg,
        call.distinctKeys,
        call.getCollation(),
        call.getType(),
        call.getName());
  }
}
