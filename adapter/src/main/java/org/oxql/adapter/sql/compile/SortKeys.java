package org.oxql.adapter.sql.compile;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;

/**
 * Carries the ORDER BY of aggregates through decorrelation, which moves columns and renumbers only
 * the arguments. Meanwhile the keys are arguments too.
 */
final class SortKeys {
  private SortKeys() {}

  static RelNode asArguments(RelNode plan) {
    return change(
        plan,
        call ->
            call.withArgList(
                Stream.concat(call.getArgList().stream(), call.collation.getKeys().stream())
                    .toList()));
  }

  static RelNode restored(RelNode plan) {
    return change(
        plan,
        call -> {
          List<Integer> arguments = call.getArgList();
          List<RelFieldCollation> keys = new ArrayList<>(call.collation.getFieldCollations());
          int first = arguments.size() - keys.size();
          for (int i = 0; i < keys.size(); i++) {
            keys.set(i, keys.get(i).withFieldIndex(arguments.get(first + i)));
          }
          return call.withArgList(arguments.subList(0, first))
              .withCollation(RelCollations.of(keys));
        });
  }

  private static RelNode change(RelNode plan, UnaryOperator<AggregateCall> ofOrdered) {
    return Plans.transform(
        plan,
        node ->
            node instanceof Aggregate aggregate
                ? Plans.withCalls(
                    aggregate,
                    call -> call.collation.getKeys().isEmpty() ? call : ofOrdered.apply(call))
                : node);
  }
}
