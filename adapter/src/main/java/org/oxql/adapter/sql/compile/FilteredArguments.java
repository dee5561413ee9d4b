package org.oxql.adapter.sql.compile;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.calcite.linq4j.tree.Primitive;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.oxql.adapter.sql.SqlTypes;
import org.oxql.adapter.sql.function.Routine;

/**
 * Computes the arguments of an aggregate with FILTER, and so those of PIVOT, only for the rows that
 * pass. Calcite computes them for all, so that {@code SUM(10 / x) FILTER (WHERE x <> 0)} would
 * fail.
 */
final class FilteredArguments {
  private final RexBuilder builder;
  private final List<RexNode> fields;

  private FilteredArguments(Project input) {
    this.builder = input.getCluster().getRexBuilder();
    this.fields = new ArrayList<>(input.getProjects());
  }

  static RelNode apply(RelNode plan) {
    return Plans.transform(
        plan,
        node ->
            node instanceof Aggregate aggregate
                    && aggregate.getAggCallList().stream().anyMatch(AggregateCall::hasFilter)
                    && aggregate.getInput() instanceof Project input
                ? guard(aggregate, merged(input))
                : node);
  }

  /** An argument may be computed further down, as in the subquery that a PIVOT reads. */
  private static Project merged(Project top) {
    if (!(top.getInput() instanceof Project below) || below.containsOver()) {
      return top;
    }
    List<RexNode> fields =
        RelOptUtil.pushPastProjectUnlessBloat(top.getProjects(), below, RelOptUtil.DEFAULT_BLOAT);
    return fields == null
        ? top
        : merged(top.copy(top.getTraitSet(), below.getInput(), fields, top.getRowType()));
  }

  private static RelNode guard(Aggregate aggregate, Project input) {
    FilteredArguments arguments = new FilteredArguments(input);
    List<AggregateCall> calls = aggregate.getAggCallList().stream().map(arguments::guard).toList();
    if (calls.equals(aggregate.getAggCallList())) {
      return aggregate;
    }
    arguments.blankAllBut(RelOptUtil.getAllFields2(aggregate.getGroupSet(), calls));
    RelNode guarded =
        LogicalProject.create(
            input.getInput(),
            List.of(),
            arguments.fields,
            (List<String>) null,
            input.getVariablesSet());
    return aggregate.copy(
        aggregate.getTraitSet(), guarded, aggregate.getGroupSet(), aggregate.getGroupSets(), calls);
  }

  private AggregateCall guard(AggregateCall call) {
    if (!call.hasFilter()) {
      return call;
    }
    RexNode condition = fields.get(call.filterArg);
    List<RelFieldCollation> order =
        call.getCollation().getFieldCollations().stream()
            .map(key -> key.withFieldIndex(guard(key.getFieldIndex(), condition)))
            .toList();
    return call.withArgList(
            call.getArgList().stream().map(field -> guard(field, condition)).toList())
        .withCollation(RelCollations.of(order));
  }

  /** The index of a field with the same value where the condition holds. A column is its own. */
  private int guard(int field, RexNode condition) {
    if (!(fields.get(field) instanceof RexCall value)) {
      return field;
    }
    RelDataType type = value.getType();
    RexNode guarded =
        builder.makeCall(type, SqlStdOperatorTable.CASE, List.of(condition, value, blank(type)));
    if (!fields.contains(guarded)) {
      fields.add(guarded);
    }
    return fields.indexOf(guarded);
  }

  private void blankAllBut(Set<Integer> used) {
    for (int i = 0; i < fields.size(); i++) {
      if (!used.contains(i)) {
        fields.set(i, blank(fields.get(i).getType()));
      }
    }
  }

  /** A value that nothing reads. It has the very type, so that the aggregate keeps its own. */
  private RexNode blank(RelDataType type) {
    if (type.isNullable()) {
      return builder.makeNullLiteral(type);
    }
    if (SqlTypeUtil.isNumeric(type) || SqlTypeUtil.isString(type)) {
      return builder.makeZeroLiteral(type);
    }
    Primitive primitive = Primitive.of(SqlTypes.SHARED.getJavaClass(type));
    Object zero = primitive == null ? null : primitive.defaultValue;
    return Routine.callOf(builder, "BLANK " + type, type, List.of(), arguments -> zero);
  }
}
