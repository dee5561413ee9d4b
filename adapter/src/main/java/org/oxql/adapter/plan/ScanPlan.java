package org.oxql.adapter.plan;

import com.google.common.collect.Iterators;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.calcite.DataContext;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Linq4j;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.sql.Execution;
import org.oxql.adapter.table.ColumnDescription;
import org.oxql.adapter.table.scan.Condition;
import org.oxql.adapter.table.scan.Operand;
import org.oxql.adapter.table.scan.Relation;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;

/**
 * All that has been pushed into one scan. It holds no snapshot and no state of a run.
 *
 * @param columns the relation's columns that make up a row
 * @param offset how many rows to skip
 * @param fetch how many rows to give at most
 */
public record ScanPlan(
    Relation relation,
    Condition condition,
    List<Integer> columns,
    @Nullable Operand offset,
    @Nullable Operand fetch) {

  /** Some columns of the rows that satisfy a condition. */
  ScanPlan(Relation relation, Condition condition, List<Integer> columns) {
    this(relation, condition, columns, null, null);
  }

  /** The whole of a relation. */
  static ScanPlan of(Relation relation) {
    List<Integer> all = IntStream.range(0, relation.columns().size()).boxed().toList();
    return new ScanPlan(relation, Condition.always(), all);
  }

  boolean isLimited() {
    return offset != null || fetch != null;
  }

  /** The description of a column of the scan's row. */
  ColumnDescription column(int index) {
    return relation.columns().get(columns.get(index));
  }

  /** The rows, each in an array of its own, with values of the classes that plans use. */
  public Iterator<@Nullable Object[]> rows(Execution execution) {
    long most = number(fetch, execution, "LIMIT", Long.MAX_VALUE);
    long skipped = number(offset, execution, "OFFSET", 0);
    if (most == 0 || condition.equals(Condition.never())) {
      return Collections.emptyIterator();
    }
    Iterator<@Nullable Object[]> rows = relation.rows(execution, condition, columns);
    for (long i = 0; i < skipped && rows.hasNext(); i++) {
      rows.next();
    }
    return most > Integer.MAX_VALUE ? rows : Iterators.limit(rows, (int) most);
  }

  private static long number(
      @Nullable Operand operand, Execution execution, String clause, long absent) {
    Object value = operand == null ? null : operand.value(execution);
    long number = value == null ? absent : ((Number) value).longValue();
    if (number < 0) {
      throw new OxqlException(
          ErrorCode.OUT_OF_RANGE, clause + " must not be negative, but is " + number + ".");
    }
    return number;
  }

  /** Called by generated code, to which a row of one column is the bare value. */
  public Enumerable<?> enumerate(DataContext context, @Nullable Object[] outerValues) {
    Execution execution = new Execution(Execution.of(context), outerValues);
    if (columns.size() == 1) {
      Iterable<@Nullable Object> values = () -> Iterators.transform(rows(execution), row -> row[0]);
      return Linq4j.asEnumerable(values);
    }
    Iterable<@Nullable Object[]> rows = () -> rows(execution);
    return Linq4j.asEnumerable(rows);
  }
}
