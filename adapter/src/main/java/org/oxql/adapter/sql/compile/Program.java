package org.oxql.adapter.sql.compile;

import java.util.Iterator;
import java.util.Map;
import org.apache.calcite.rel.RelNode;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.sql.Execution;

/** The part of a plan that makes rows. Shared by threads, so it holds no state of a run. */
interface Program {
  /** The operators, for EXPLAIN. */
  RelNode operators();

  /** The objects that generated code asks its execution for. */
  default Map<String, Object> stashed() {
    return Map.of();
  }

  Iterator<@Nullable Object[]> rows(Execution execution);
}
