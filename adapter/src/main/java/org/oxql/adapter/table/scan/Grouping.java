package org.oxql.adapter.table.scan;

import com.google.common.collect.Lists;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.sql.Execution;
import org.oxql.adapter.table.ColumnDescription;
import org.oxql.adapter.table.ColumnType;
import org.oxql.adapter.table.mapping.ValueOrder;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;

/**
 * GROUP BY with plain aggregates, as a relation: the keys and then one column for each measure.
 *
 * @param keys columns of the input
 */
public record Grouping(
    Relation input, Condition condition, List<Integer> keys, List<Measure> measures)
    implements Relation {

  /** The aggregates that are computed here. */
  public enum Aggregate {
    COUNT_ROWS,
    COUNT,
    SUM,
    /** A sum that is 0 where there are no values, from which averages are made. */
    SUM_OR_ZERO,
    MIN,
    MAX
  }

  /**
   * An aggregate of a column of the input, which is ignored when rows are counted.
   *
   * @param order unless it is TEXT, the aggregate is of the column's {@linkplain
   *     ValueKeys#forSorting sort keys}
   */
  public record Measure(
      Aggregate aggregate, int column, ValueOrder order, ColumnDescription result) {
    private Object argument(Object value) {
      return order == ValueOrder.TEXT ? value : ValueKeys.forSorting(order, (String) value);
    }
  }

  @Override
  public List<ColumnDescription> columns() {
    return Stream.concat(
            keys.stream().map(input.columns()::get), measures.stream().map(Measure::result))
        .toList();
  }

  @Override
  public boolean accepts(Condition having) {
    return having.testsValuesOnly();
  }

  @Override
  public Iterator<@Nullable Object[]> rows(
      Execution execution, Condition having, List<Integer> columns) {
    Filter filter = new Filter(execution, having, columns());
    return groups(execution).stream()
        .filter(group -> filter.holds(group::value))
        .map(group -> columns.stream().map(group::value).toArray())
        .iterator();
  }

  private Collection<Group> groups(Execution execution) {
    if (onlyCounts()) {
      Group all = new Group(new Object[0]);
      Arrays.fill(all.counts, input.count(execution, condition));
      return List.of(all);
    }
    List<Integer> read = inputColumns();
    Map<@Nullable Object, Group> groups = new LinkedHashMap<>();
    if (keys.isEmpty()) {
      groups.put(null, new Group(new Object[0]));
    }
    for (Iterator<@Nullable Object[]> rows = input.rowsInAnyOrder(execution, condition, read);
        rows.hasNext(); ) {
      @Nullable Object[] row = rows.next();
      Object key = key(row);
      Group group = groups.get(key);
      if (group == null) {
        group = new Group(row);
        groups.put(key, group);
      }
      group.add(row);
    }
    return groups.values();
  }

  private boolean onlyCounts() {
    return keys.isEmpty()
        && measures.stream().allMatch(each -> each.aggregate() == Aggregate.COUNT_ROWS);
  }

  private List<Integer> inputColumns() {
    List<Integer> read = new ArrayList<>(keys);
    measures.stream()
        .filter(measure -> measure.aggregate() != Aggregate.COUNT_ROWS)
        .forEach(measure -> read.add(measure.column()));
    return read;
  }

  private @Nullable Object key(@Nullable Object[] row) {
    return switch (keys.size()) {
      case 0 -> null;
      case 1 -> row[0];
      default -> Arrays.asList(Arrays.copyOf(row, keys.size()));
    };
  }

  @Override
  public List<String> access(Execution execution, Condition having, List<Integer> wanted) {
    return onlyCounts()
        ? input.accessToCount(execution, condition)
        : input.access(execution, condition, inputColumns());
  }

  @Override
  public String toString() {
    List<ColumnDescription> columns = input.columns();
    String where =
        condition.equals(Condition.always()) ? "" : " where " + condition.describe(columns);
    List<String> by = Lists.transform(keys, key -> columns.get(key).name() + "$" + key);
    List<String> computed =
        Lists.transform(
            measures,
            each ->
                each.aggregate() == Aggregate.COUNT_ROWS
                    ? "COUNT(*)"
                    : each.aggregate()
                        + "("
                        + columns.get(each.column()).name()
                        + "$"
                        + each.column()
                        + (each.order() == ValueOrder.TEXT ? "" : " as " + each.order())
                        + ")");
    return input + where + (keys.isEmpty() ? "" : " group by " + by) + " aggregate " + computed;
  }

  private final class Group {
    private final @Nullable Object[] firstRow;
    private final long[] counts = new long[measures.size()];
    private final @Nullable Object[] results = new Object[measures.size()];

    Group(@Nullable Object[] firstRow) {
      this.firstRow = firstRow;
    }

    void add(@Nullable Object[] row) {
      int next = keys.size();
      for (int i = 0; i < counts.length; i++) {
        Aggregate aggregate = measures.get(i).aggregate();
        if (aggregate == Aggregate.COUNT_ROWS) {
          counts[i]++;
        } else {
          Object value = row[next++];
          if (value != null) {
            counts[i]++;
            Object known = results[i];
            Object argument = measures.get(i).argument(value);
            results[i] = known == null ? argument : combine(aggregate, known, argument);
          }
        }
      }
    }

    @Nullable Object value(int column) {
      if (column < keys.size()) {
        return firstRow[column];
      }
      int index = column - keys.size();
      Measure measure = measures.get(index);
      Object result = results[index];
      return switch (measure.aggregate()) {
        case COUNT_ROWS, COUNT -> counts[index];
        case MIN, MAX -> result;
        case SUM_OR_ZERO ->
            total(NumberRanges.number(result == null ? 0 : result), measure.result());
        case SUM -> result == null ? null : total(NumberRanges.number(result), measure.result());
      };
    }
  }

  private static Object combine(Aggregate aggregate, Object known, Object value) {
    return switch (aggregate) {
      case COUNT_ROWS, COUNT -> known;
      case SUM, SUM_OR_ZERO -> sum(known, value);
      case MIN -> compare(value, known) < 0 ? value : known;
      case MAX -> compare(value, known) > 0 ? value : known;
    };
  }

  private static Object sum(Object known, Object value) {
    if (known instanceof Long first && value instanceof Long second) {
      long sum = first + second;
      if (((first ^ sum) & (second ^ sum)) >= 0) {
        return sum;
      }
    }
    return NumberRanges.number(known).add(NumberRanges.number(value));
  }

  private static int compare(Object first, Object second) {
    if (first instanceof String text) {
      return text.compareTo((String) second);
    }
    return first instanceof Long number
        ? number.compareTo((Long) second)
        : NumberRanges.number(first).compareTo(NumberRanges.number(second));
  }

  private static Object total(BigDecimal sum, ColumnDescription result) {
    if (result.type() == ColumnType.DECIMAL) {
      return sum.setScale(result.scale());
    }
    if (sum.toBigInteger().bitLength() >= Long.SIZE) {
      throw new OxqlException(
          ErrorCode.OUT_OF_RANGE,
          "The sum " + sum + " is too large for BIGINT. CAST the column to DECIMAL(38, 0) first.");
    }
    return sum.longValue();
  }
}
