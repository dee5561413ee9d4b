package org.oxql.adapter.sql.compile;

import static java.util.Objects.requireNonNull;

import com.google.common.io.ByteSource;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.type.RelDataType;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.Column;
import org.oxql.adapter.XmlValue;
import org.oxql.adapter.plan.PushDown;
import org.oxql.adapter.sql.Execution;
import org.oxql.adapter.sql.Failures;
import org.oxql.adapter.sql.value.TextForms;
import org.oxql.adapter.sql.value.Values;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;

/** A plan with the snapshot and the values that it is to run on. */
public final class Run {
  private final Plan plan;
  private final Execution execution;
  private final List<RelDataType> types;

  /** The warnings about the values that this run reads. */
  private final List<String> doubts;

  Run(Plan plan, Execution execution) {
    this.plan = plan;
    this.execution = execution;
    this.types = List.copyOf(RelOptUtil.getFieldTypeList(plan.rowType()));
    plan.calls().forEach(call -> call.check(execution));
    this.doubts = plan.uses().warn(execution.snapshotForWarnings(), execution.work());
  }

  public List<Column> columns() {
    return plan.columns();
  }

  /** The rows, whose values are read with {@link #value}. */
  public Iterator<@Nullable Object[]> rows() {
    if (doubts.isEmpty()) {
      return plan.program().rows(execution);
    }
    Iterator<@Nullable Object[]> rows = withCures(() -> plan.program().rows(execution));
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return withCures(rows::hasNext);
      }

      @Override
      public @Nullable Object[] next() {
        return withCures(rows::next);
      }
    };
  }

  /** Few clients show the warnings of a failed query, so a value that fails names the cures too. */
  private <T> T withCures(Supplier<T> step) {
    try {
      return Failures.guard(step);
    } catch (OxqlException failure) {
      if (failure.code() != ErrorCode.BAD_VALUE) {
        throw failure;
      }
      throw new OxqlException(
          failure.code(), failure.getMessage() + " " + String.join(" ", doubts), failure);
    }
  }

  /** A value of a row, in the class that clients see. */
  public @Nullable Object value(@Nullable Object[] row, int column) {
    return Values.toClient(row[column], types.get(column));
  }

  /** A value of a row as text, or as it is if it is XML or bytes. */
  public @Nullable Object content(@Nullable Object[] row, int column) {
    Object value = value(row, column);
    boolean asItIs =
        value instanceof XmlValue || value instanceof byte[] || value instanceof ByteSource;
    return value == null || asItIs
        ? value
        : TextForms.writeForXml(requireNonNull(row[column]), types.get(column));
  }

  /** The operators, one a line, and under each scan what it reads. */
  public List<String> explain() {
    return Stream.concat(
            PushDown.explain(plan.program().operators(), execution).lines(),
            plan.calls().stream().flatMap(call -> call.explain(execution)))
        .toList();
  }
}
