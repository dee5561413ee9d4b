package org.oxql.adapter.table.scan;

import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.sql.Execution;
import org.oxql.adapter.sql.value.TextForms;

/** A value that is the same for all rows, but may differ from one run of a plan to the next. */
public sealed interface Operand {
  @Nullable Object value(Execution execution);

  /** A value known while planning, with the text that a plan shows for it. */
  record Constant(@Nullable Object value, String text) implements Operand {
    public Constant(@Nullable Object value) {
      this(value, value instanceof String string ? quote(string) : String.valueOf(value));
    }

    @Override
    public @Nullable Object value(Execution execution) {
      return value;
    }

    @Override
    public String toString() {
      return text;
    }
  }

  /** A parameter of the statement, or a literal that was made one so that plans can be shared. */
  record Parameter(int index) implements Operand {
    @Override
    public @Nullable Object value(Execution execution) {
      return execution.parameter(index);
    }

    @Override
    public String toString() {
      return "?" + index;
    }
  }

  /** A value of the row for which a correlated subquery runs. */
  record Outer(int index, String text) implements Operand {
    @Override
    public @Nullable Object value(Execution execution) {
      return execution.outerValue(index);
    }

    @Override
    public String toString() {
      return text;
    }
  }

  /** A number, date or time as the text that spells it. */
  record Spelled(Operand typed, RelDataType type) implements Operand {
    @Override
    public @Nullable Object value(Execution execution) {
      Object value = typed.value(execution);
      return value == null ? null : TextForms.write(value, type);
    }

    @Override
    public String toString() {
      return typed.toString();
    }
  }

  static @Nullable Object[] values(List<Operand> operands, Execution execution) {
    return operands.stream().map(operand -> operand.value(execution)).toArray();
  }

  static String quote(String text) {
    return "'" + text.replace("'", "''") + "'";
  }
}
