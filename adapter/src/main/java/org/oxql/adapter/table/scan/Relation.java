package org.oxql.adapter.table.scan;

import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.sql.Execution;
import org.oxql.adapter.table.ColumnDescription;

/**
 * Something that has rows: a table, or tables that are read together. It names what it reads and
 * holds no snapshot, so a plan that contains it can run again later. Its text tells it from others.
 */
public interface Relation {
  List<ColumnDescription> columns();

  /** Whether the methods below can apply this condition. */
  boolean accepts(Condition condition);

  /** The values of some columns, for the rows that satisfy the condition, each in a new array. */
  Iterator<@Nullable Object[]> rows(
      Execution execution, Condition condition, List<Integer> columns);

  /** As {@link #rows}, in whatever order is cheapest. */
  default Iterator<@Nullable Object[]> rowsInAnyOrder(
      Execution execution, Condition condition, List<Integer> columns) {
    return rows(execution, condition, columns);
  }

  default long count(Execution execution, Condition condition) {
    long count = 0;
    for (Iterator<?> rows = rowsInAnyOrder(execution, condition, List.of()); rows.hasNext(); ) {
      rows.next();
      count++;
    }
    return count;
  }

  /** How this run would find the rows: one line for each way, naming the indexes. */
  List<String> access(Execution execution, Condition condition, List<Integer> wanted);

  /** As {@link #access}, for {@link #count}. */
  default List<String> accessToCount(Execution execution, Condition condition) {
    return access(execution, condition, List.of());
  }
}
