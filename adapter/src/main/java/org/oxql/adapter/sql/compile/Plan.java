package org.oxql.adapter.sql.compile;

import java.util.List;
import java.util.Map;
import org.apache.calcite.rel.core.RepeatUnion;
import org.apache.calcite.rel.type.RelDataType;
import org.oxql.adapter.Column;
import org.oxql.adapter.plan.inferred.DoubtfulUses;
import org.oxql.adapter.plan.inferred.OrderQuestions;

/**
 * A query that is ready to run on any snapshot of the same shape whose columns have the same
 * orders.
 *
 * @param parameterTypes by index; a parameter that the query does not use has none
 * @param calls whose constant arguments are checked before the first row
 */
record Plan(
    List<Column> columns,
    RelDataType rowType,
    Map<Integer, RelDataType> parameterTypes,
    List<ConstantCall> calls,
    OrderQuestions questions,
    ColumnSpellings spellings,
    DoubtfulUses uses,
    Program program) {

  /** False for a recursive query, whose working table is part of its plan. */
  boolean servesManyRuns() {
    return Plans.count(program.operators(), RepeatUnion.class) == 0;
  }
}
