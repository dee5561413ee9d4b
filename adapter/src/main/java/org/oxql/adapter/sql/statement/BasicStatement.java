package org.oxql.adapter.sql.statement;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.Column;
import org.oxql.adapter.DataType;
import org.oxql.adapter.Prepared;
import org.oxql.adapter.Result;
import org.oxql.adapter.sql.Failures;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.Work;

/** What all statements have in common: a description, counted parameters and clear failures. */
abstract class BasicStatement implements Prepared {
  private final List<Column> columns;
  private final List<Column> parameters;

  BasicStatement(List<Column> columns, List<Column> parameters) {
    this.columns = columns;
    this.parameters = parameters;
  }

  abstract Result run(List<? extends @Nullable Object> values, Work work);

  abstract List<Result.Update> runAll(
      List<? extends List<? extends @Nullable Object>> sets, Work work);

  @Override
  public final boolean isQuery() {
    return !columns.isEmpty();
  }

  @Override
  public final List<Column> columns() {
    return columns;
  }

  @Override
  public final List<Column> parameters() {
    return parameters;
  }

  @Override
  public final Result execute(List<? extends @Nullable Object> values, Work work) {
    checkCount(values);
    work.check();
    return Failures.guard(() -> run(values, work));
  }

  @Override
  public final List<Result.Update> executeBatch(
      List<? extends List<? extends @Nullable Object>> sets, Work work) {
    sets.forEach(this::checkCount);
    return sets.isEmpty() ? List.of() : Failures.guard(() -> runAll(sets, work));
  }

  static List<Column> parameters(List<DataType> types) {
    return IntStream.range(0, types.size())
        .mapToObj(i -> Column.of("?" + (i + 1), types.get(i), true))
        .toList();
  }

  private void checkCount(List<?> values) {
    if (values.size() != parameters.size()) {
      throw new OxqlException(
          ErrorCode.BAD_PARAMETER,
          "The statement has %s parameters (?), but %s values were given."
              .formatted(parameters.size(), values.size()));
    }
  }
}
