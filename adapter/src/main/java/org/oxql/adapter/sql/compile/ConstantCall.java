package org.oxql.adapter.sql.compile;

import java.util.List;
import java.util.stream.Stream;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.sql.Execution;
import org.oxql.adapter.sql.function.Routine;
import org.oxql.adapter.sql.value.Values;

/** A call in a query, of whose operands the literals and parameters are known before any row. */
record ConstantCall(Routine routine, List<RexNode> operands) {

  void check(Execution execution) {
    routine.checkConstants(execution, constants(execution));
  }

  /** The lines that EXPLAIN adds for this call. */
  Stream<String> explain(Execution execution) {
    String access = routine.access(execution, constants(execution));
    return access == null
        ? Stream.empty()
        : access.lines().map(line -> routine.getName() + ": " + line);
  }

  private @Nullable Object[] constants(Execution execution) {
    @Nullable Object[] values = new Object[operands.size()];
    for (int i = 0; i < values.length; i++) {
      if (operands.get(i) instanceof RexLiteral literal) {
        values[i] = Values.of(literal);
      } else if (operands.get(i) instanceof RexDynamicParam parameter) {
        values[i] = execution.parameter(parameter.getIndex());
      }
    }
    return values;
  }
}
