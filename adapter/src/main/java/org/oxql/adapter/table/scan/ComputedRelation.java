package org.oxql.adapter.table.scan;

import com.google.common.collect.Iterators;
import com.google.common.collect.Lists;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.sql.Execution;
import org.oxql.adapter.table.ColumnDescription;
import org.oxql.adapter.table.ColumnType;

/**
 * A relation whose rows are computed from a stream of items, such as versions or paths. Only the
 * columns that are asked for are computed.
 */
public abstract class ComputedRelation<T> implements Relation {
  private final String name;
  private final List<Column<T>> columns;

  /** A column, and how an item gives its value. */
  public record Column<T>(ColumnDescription description, Function<T, @Nullable Object> value) {}

  protected ComputedRelation(String name, List<Column<T>> columns) {
    this.name = name;
    this.columns = columns;
  }

  protected static <T> Column<T> required(
      String name, ColumnType type, String remarks, Function<T, @Nullable Object> value) {
    return new Column<>(ColumnDescription.required(name, type, remarks), value);
  }

  protected static <T> Column<T> optional(
      String name, ColumnType type, String remarks, Function<T, @Nullable Object> value) {
    return new Column<>(ColumnDescription.optional(name, type, remarks), value);
  }

  /** At least the items whose rows satisfy the condition. */
  protected abstract Iterator<T> items(Execution execution, Condition condition);

  /** False if the condition rules out every row whose first column has this value. */
  protected final boolean mayHold(Execution execution, Condition condition, Object first) {
    List<Condition> parts =
        condition instanceof Condition.All all ? all.parts() : List.of(condition);
    Condition onFirst =
        Condition.and(
            parts.stream().filter(part -> part.columns().allMatch(column -> column == 0)).toList());
    return new Filter(execution, onFirst, columns()).holds(column -> first);
  }

  @Override
  public List<ColumnDescription> columns() {
    return Lists.transform(columns, Column::description);
  }

  @Override
  public boolean accepts(Condition condition) {
    return condition.testsValuesOnly();
  }

  @Override
  public Iterator<@Nullable Object[]> rows(
      Execution execution, Condition condition, List<Integer> wanted) {
    Filter filter = new Filter(execution, condition, columns());
    Iterator<T> passing =
        Iterators.filter(
            items(execution, condition),
            item -> filter.holds(column -> columns.get(column).value().apply(item)));
    return Iterators.transform(passing, item -> row(item, wanted));
  }

  private @Nullable Object[] row(T item, List<Integer> wanted) {
    @Nullable Object[] row = new Object[wanted.size()];
    for (int i = 0; i < row.length; i++) {
      row[i] = columns.get(wanted.get(i)).value().apply(item);
    }
    return row;
  }

  @Override
  public List<String> access(Execution execution, Condition condition, List<Integer> wanted) {
    return List.of("catalogue");
  }

  @Override
  public String toString() {
    return name;
  }
}
