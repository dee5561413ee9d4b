package org.oxql.adapter.table.scan;

import org.oxql.adapter.sql.Execution;
import org.oxql.adapter.table.ColumnDescription;

/** A test of one column's value, whose operands are known only when the plan runs. */
public interface ValueCondition {
  ValueTest bind(Execution execution, ColumnDescription column);

  String describe(String column);
}
