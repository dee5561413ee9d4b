package org.oxql.adapter.sql.compile;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterators;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.TableFunctionScan;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.plan.StoreScan;
import org.oxql.adapter.sql.Execution;
import org.oxql.adapter.sql.function.Routine;
import org.oxql.adapter.sql.value.Values;

/**
 * Runs a plan without generated code, which takes far longer to make than a look-up takes to run.
 * It knows one source of rows with projections of routines and a limit above it.
 */
record DirectProgram(RelNode operators, Source source) implements Program {
  private static final Object[] NO_ROW = {};

  interface Source {
    Iterator<@Nullable Object[]> rows(Execution execution);
  }

  private interface Value {
    @Nullable Object of(Execution execution, @Nullable Object[] row);
  }

  /** The program for a plan, or null if the plan needs more than this can do. */
  static @Nullable Program of(RelNode plan) {
    Source source = source(plan);
    return source == null ? null : new DirectProgram(plan, source);
  }

  @Override
  public Iterator<@Nullable Object[]> rows(Execution execution) {
    return source.rows(execution);
  }

  private static @Nullable Source source(RelNode node) {
    if (node instanceof StoreScan scan) {
      return scan.plan()::rows;
    }
    if (node instanceof org.apache.calcite.rel.core.Values values) {
      List<@Nullable Object[]> rows = new ArrayList<>();
      values.getTuples().forEach(tuple -> rows.add(tuple.stream().map(Values::of).toArray()));
      return execution -> rows.iterator();
    }
    if (node instanceof TableFunctionScan scan) {
      Value call = value(scan.getCall());
      return call == null ? null : execution -> rowsOf(call.of(execution, NO_ROW));
    }
    if (node instanceof Project project) {
      return projected(source(project.getInput()), values(project.getProjects()));
    }
    if (node instanceof Sort sort && sort.getCollation().getKeys().isEmpty()) {
      Source input = source(sort.getInput());
      return input == null ? null : limited(input, sort);
    }
    return null;
  }

  private static Iterator<@Nullable Object[]> rowsOf(@Nullable Object table) {
    return Iterators.transform(
        ((Enumerable<?>) requireNonNull(table)).iterator(), row -> (Object[]) row);
  }

  private static @Nullable Source projected(@Nullable Source input, @Nullable List<Value> values) {
    if (input == null || values == null) {
      return null;
    }
    return execution ->
        Iterators.transform(input.rows(execution), row -> evaluate(values, execution, row));
  }

  private static Source limited(Source input, Sort limit) {
    Value offset = limit.offset == null ? null : value(limit.offset);
    Value fetch = limit.fetch == null ? null : value(limit.fetch);
    return execution -> {
      Iterator<@Nullable Object[]> rows = input.rows(execution);
      if (offset != null) {
        Iterators.advance(rows, count(offset, execution));
      }
      return fetch == null ? rows : Iterators.limit(rows, count(fetch, execution));
    };
  }

  private static int count(Value value, Execution execution) {
    return Values.number(requireNonNull(value.of(execution, NO_ROW))).intValue();
  }

  private static @Nullable Object[] evaluate(
      List<Value> values, Execution execution, @Nullable Object[] row) {
    @Nullable Object[] results = new Object[values.size()];
    for (int i = 0; i < results.length; i++) {
      results[i] = values.get(i).of(execution, row);
    }
    return results;
  }

  private static @Nullable List<Value> values(List<RexNode> expressions) {
    List<Value> values = new ArrayList<>();
    for (RexNode expression : expressions) {
      Value value = value(expression);
      if (value == null) {
        return null;
      }
      values.add(value);
    }
    return values;
  }

  private static @Nullable Value value(RexNode expression) {
    if (expression instanceof RexInputRef field) {
      int index = field.getIndex();
      return (execution, row) -> row[index];
    }
    if (expression instanceof RexDynamicParam parameter) {
      return (execution, row) -> execution.parameter(parameter.getIndex());
    }
    if (expression instanceof RexLiteral literal) {
      Object constant = Values.of(literal);
      return (execution, row) -> constant;
    }
    if (expression instanceof RexCall call && call.getOperator() instanceof Routine routine) {
      List<Value> operands = values(call.getOperands());
      return operands == null
          ? null
          : (execution, row) -> routine.apply(execution, evaluate(operands, execution, row));
    }
    return null;
  }
}
