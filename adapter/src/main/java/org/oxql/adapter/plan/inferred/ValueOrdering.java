package org.oxql.adapter.plan.inferred;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelCollation;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.AsofJoin;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.logical.LogicalAsofJoin;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.logical.LogicalSort;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexFieldAccess;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.oxql.adapter.table.scan.ColumnOrder;

/**
 * Rewrites a logical plan so that texts which spell numbers or dates are ordered by value. Sorts,
 * MIN and MAX get a {@link SortKey} in the place of the text, and a {@link FloatKey} for a
 * floating-point number; {@link OrderedExpressions} sees to the rest. No operator changes its
 * columns, and a plan without such texts stays the same object.
 */
public final class ValueOrdering {
  static final Set<SqlKind> EXTREMES = Set.of(SqlKind.MIN, SqlKind.MAX);
  static final Set<SqlKind> BY_SECOND_ARGUMENT = Set.of(SqlKind.ARG_MIN, SqlKind.ARG_MAX);

  private final Lineage lineage;
  private final Orders orders;
  private final RexBuilder builder;

  private ValueOrdering(Lineage lineage, Orders orders) {
    this.lineage = lineage;
    this.orders = orders;
    this.builder = lineage.plan().getCluster().getRexBuilder();
  }

  public static RelNode apply(Lineage lineage, Orders orders) {
    return lineage.hasInferredTables()
            || lineage.nodes().stream().anyMatch(ValueOrdering::hasFloats)
        ? new ValueOrdering(lineage, orders).rewrite(lineage.plan())
        : lineage.plan();
  }

  private static boolean hasFloats(RelNode node) {
    return node.getRowType().getFieldList().stream()
        .anyMatch(field -> SqlTypeUtil.isApproximateNumeric(field.getType()));
  }

  /** The lineage knows only the plan as it was, so it is always asked about {@code node}. */
  private RelNode rewrite(RelNode node) {
    List<RelNode> inputs = node.getInputs().stream().map(this::rewrite).toList();
    RelNode changed =
        inputs.equals(node.getInputs()) ? node : node.copy(node.getTraitSet(), inputs);
    if (changed instanceof Sort sort) {
      return sorted(sort, new KeyedInput(node.getInput(0), sort.getInput()));
    }
    if (changed instanceof Aggregate aggregate) {
      return aggregated(aggregate, new KeyedInput(node.getInput(0), aggregate.getInput()));
    }
    OrderedExpressions expressions = new OrderedExpressions(node, lineage, orders, this::rewrite);
    return changed instanceof AsofJoin join
        ? matchedByValue(join, expressions)
        : changed.accept(expressions);
  }

  /** An ASOF join compares two columns and nothing else, so each input gets its key as a column. */
  private RelNode matchedByValue(AsofJoin join, OrderedExpressions expressions) {
    RexCall match = (RexCall) join.getMatchCondition();
    RexNode first = match.getOperands().get(0);
    RexNode second = match.getOperands().get(1);
    ColumnOrder order = expressions.orderOfRange(first, second);
    if (!order.isByValue()
        || !(first instanceof RexInputRef one && second instanceof RexInputRef other)) {
      return join;
    }
    int width = join.getLeft().getRowType().getFieldCount();
    RelNode left = withKey(join.getLeft(), Math.min(one.getIndex(), other.getIndex()), order);
    RelNode right =
        withKey(join.getRight(), Math.max(one.getIndex(), other.getIndex()) - width, order);
    int last = join.getRowType().getFieldCount() + 1;
    List<RexNode> keys =
        Stream.of(one, other)
            .<RexNode>map(
                side -> new RexInputRef(side.getIndex() < width ? width : last, side.getType()))
            .toList();
    RelNode keyed =
        LogicalAsofJoin.create(
            left,
            right,
            join.getHints(),
            RexUtil.shift(join.getCondition(), width, 1),
            match.clone(match.getType(), keys),
            join.getJoinType(),
            ImmutableList.of());
    List<RexNode> kept =
        IntStream.range(0, last)
            .filter(i -> i != width)
            .<RexNode>mapToObj(i -> builder.makeInputRef(keyed, i))
            .toList();
    return project(keyed, kept, join);
  }

  private RelNode withKey(RelNode input, int column, ColumnOrder order) {
    List<RexNode> columns = new ArrayList<>(builder.identityProjects(input.getRowType()));
    columns.add(SortKey.ofValue(builder, order.order(), columns.get(column)));
    return LogicalProject.create(input, List.of(), columns, (List<String>) null, Set.of());
  }

  private RelNode sorted(Sort sort, KeyedInput input) {
    RelCollation keys = input.keys(sort.getCollation());
    if (keys.equals(sort.getCollation())) {
      return sort;
    }
    RelNode sorted = LogicalSort.create(input.toRel(), keys, sort.offset, sort.fetch);
    return project(sorted, builder.identityProjects(sort.getRowType()), sort);
  }

  private RelNode aggregated(Aggregate aggregate, KeyedInput input) {
    List<RexNode> results = new ArrayList<>(builder.identityProjects(aggregate.getRowType()));
    List<AggregateCall> calls = new ArrayList<>();
    for (AggregateCall call : aggregate.getAggCallList()) {
      AggregateCall keyed = withKeys(call, input);
      if (EXTREMES.contains(call.getAggregation().getKind())
          && !keyed.getArgList().equals(call.getArgList())) {
        int result = aggregate.getGroupCount() + calls.size();
        RelDataType keyType = FloatKey.typeFor(call.getType());
        results.set(
            result, SortKey.original(builder, new RexInputRef(result, keyType), call.getType()));
        keyed = withType(keyed, keyType);
      }
      calls.add(keyed);
    }
    if (calls.equals(aggregate.getAggCallList())) {
      return aggregate;
    }
    RelNode keyed =
        aggregate.copy(
            aggregate.getTraitSet(),
            input.toRel(),
            aggregate.getGroupSet(),
            aggregate.getGroupSets(),
            calls);
    return project(keyed, results, aggregate);
  }

  private static AggregateCall withType(AggregateCall call, RelDataType type) {
    return AggregateCall.create(
        call.getParserPosition(),
        call.getAggregation(),
        call.isDistinct(),
        call.isApproximate(),
        call.ignoreNulls(),
        call.rexList,
        call.getArgList(),
        call.filterArg,
        call.distinctKeys,
        call.getCollation(),
        type,
        call.getName());
  }

  private static AggregateCall withKeys(AggregateCall call, KeyedInput input) {
    SqlKind kind = call.getAggregation().getKind();
    List<Integer> arguments = new ArrayList<>(call.getArgList());
    if (EXTREMES.contains(kind) || BY_SECOND_ARGUMENT.contains(kind)) {
      int last = arguments.size() - 1;
      arguments.set(last, input.key(arguments.get(last)));
    }
    return call.withArgList(arguments).withCollation(input.keys(call.getCollation()));
  }

  private static RelNode project(RelNode input, List<? extends RexNode> values, RelNode replaced) {
    return LogicalProject.create(input, List.of(), values, replaced.getRowType(), Set.of());
  }

  /** An input with a further column for each sort key that is asked for. */
  private final class KeyedInput {
    private final RelNode original;
    private final RelNode rewritten;
    private final List<RexNode> columns;

    KeyedInput(RelNode original, RelNode rewritten) {
      this.original = original;
      this.rewritten = rewritten;
      this.columns = new ArrayList<>(builder.identityProjects(rewritten.getRowType()));
    }

    /** The column to sort by in the place of this one. */
    int key(int column) {
      RexNode value = columns.get(column);
      RexNode key =
          value.getType().isStruct()
              ? keyOfRow(value, column)
              : key(value, () -> lineage.of(original, column));
      if (!columns.contains(key)) {
        columns.add(key);
      }
      return columns.indexOf(key);
    }

    private RexNode key(RexNode value, Supplier<Origin> origin) {
      ColumnOrder order = Lineage.isText(value) ? orders.of(origin.get()) : ColumnOrder.TEXT;
      return order.isByValue()
          ? SortKey.of(builder, order.order(), value)
          : FloatKey.of(builder, value);
    }

    /** For {@code ORDER BY (a, b)}. */
    private RexNode keyOfRow(RexNode row, int column) {
      List<RexNode> written =
          original instanceof Project project
              ? Lineage.fieldsOf(project.getProjects().get(column))
              : null;
      List<RexNode> keys = new ArrayList<>();
      for (RexNode field : written == null ? List.<RexNode>of() : written) {
        RexNode value = builder.makeFieldAccess(row, keys.size());
        keys.add(Lineage.isText(value) ? key(value, () -> lineage.of(field, original)) : value);
      }
      return keys.stream().allMatch(RexFieldAccess.class::isInstance)
          ? row
          : builder.makeCall(row.getType(), SqlStdOperatorTable.ROW, keys);
    }

    RelCollation keys(RelCollation collation) {
      List<RelFieldCollation> keys = new ArrayList<>();
      for (RelFieldCollation field : collation.getFieldCollations()) {
        keys.add(field.withFieldIndex(key(field.getFieldIndex())));
      }
      return RelCollations.of(keys);
    }

    RelNode toRel() {
      return LogicalProject.create(rewritten, List.of(), columns, (List<String>) null, Set.of());
    }
  }
}
