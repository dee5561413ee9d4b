package org.oxql.adapter.plan;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.plan.inferred.SortKey;
import org.oxql.adapter.sql.SqlTypes;
import org.oxql.adapter.table.ColumnDescription;
import org.oxql.adapter.table.ColumnType;
import org.oxql.adapter.table.mapping.ValueOrder;
import org.oxql.adapter.table.scan.Grouping;
import org.oxql.adapter.table.scan.Grouping.Measure;

/**
 * Moves a GROUP BY on plain columns, with COUNT, SUM, MIN and MAX of plain columns, into a scan.
 */
final class Aggregates {
  private Aggregates() {}

  static @Nullable RelNode intoScan(Aggregate aggregate) {
    ScanView input = ScanView.of(aggregate.getInput());
    if (input == null || !input.filters().isEmpty() || !Aggregate.isSimple(aggregate)) {
      return null;
    }
    List<Integer> keys = new ArrayList<>();
    aggregate.getGroupSet().forEach(key -> keys.add(comparableColumn(input, key)));
    List<Measure> measures = new ArrayList<>();
    for (AggregateCall call : aggregate.getAggCallList()) {
      Measure measure = measure(call, input);
      if (measure == null) {
        return null;
      }
      measures.add(measure);
    }
    if (keys.contains(-1) || (keys.isEmpty() && measures.isEmpty())) {
      return null;
    }
    ScanPlan below = input.scan().plan();
    Grouping grouping = new Grouping(below.relation(), below.condition(), keys, measures);
    double rows = aggregate.getCluster().getMetadataQuery().getRowCount(aggregate);
    return new StoreScan(
        aggregate.getCluster(), aggregate.getRowType(), ScanPlan.of(grouping), rows);
  }

  private static int comparableColumn(ScanView input, int index) {
    int column =
        input.columns().get(index) instanceof RexInputRef ? input.relationColumn(index) : -1;
    return column >= 0 && input.scan().plan().relation().columns().get(column).type().isComparable()
        ? column
        : -1;
  }

  private static @Nullable Measure measure(AggregateCall call, ScanView input) {
    if (call.isDistinct()
        || call.hasFilter()
        || call.distinctKeys != null
        || call.getArgList().size() > 1) {
      return null;
    }
    Grouping.Aggregate aggregate =
        switch (call.getAggregation().getKind()) {
          case COUNT ->
              call.getArgList().isEmpty()
                  ? Grouping.Aggregate.COUNT_ROWS
                  : Grouping.Aggregate.COUNT;
          case SUM -> Grouping.Aggregate.SUM;
          case SUM0 -> Grouping.Aggregate.SUM_OR_ZERO;
          case MIN -> Grouping.Aggregate.MIN;
          case MAX -> Grouping.Aggregate.MAX;
          default -> null;
        };
    int column = call.getArgList().isEmpty() ? 0 : summedOrPlain(call, input);
    ColumnDescription result = Operands.describe(call.getAggregation().getName(), call.getType());
    if (aggregate == null
        || column < 0
        || !result.type().isComparable()
        || SqlTypes.isFreeDecimal(call.getType())) {
      return null;
    }
    boolean summable = result.type() == ColumnType.BIGINT || result.type() == ColumnType.DECIMAL;
    return isSum(call) && !summable
        ? null
        : new Measure(aggregate, column, order(call, input), result);
  }

  private static ValueOrder order(AggregateCall call, ScanView input) {
    return !call.getArgList().isEmpty()
            && input.columns().get(call.getArgList().get(0)) instanceof RexCall key
            && key.getOperator() instanceof SortKey sortKey
        ? sortKey.order()
        : ValueOrder.TEXT;
  }

  /** A sum is exact whatever its argument was widened to; other aggregates hand values on. */
  private static int summedOrPlain(AggregateCall call, ScanView input) {
    int argument = call.getArgList().get(0);
    if (input.columns().get(argument) instanceof RexCall key
        && key.getOperator() instanceof SortKey) {
      return input.relationColumn(key.getOperands().get(0));
    }
    boolean isExactSum =
        isSum(call) && SqlTypeUtil.isExactNumeric(input.columns().get(argument).getType());
    return isExactSum ? input.relationColumn(argument) : comparableColumn(input, argument);
  }

  private static boolean isSum(AggregateCall call) {
    SqlKind kind = call.getAggregation().getKind();
    return kind == SqlKind.SUM || kind == SqlKind.SUM0;
  }
}
