package org.oxql.adapter.plan.inferred;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.Correlate;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.RepeatUnion;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.Spool;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rel.core.Uncollect;
import org.apache.calcite.rel.core.Values;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexCorrelVariable;
import org.apache.calcite.rex.RexFieldAccess;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.table.StoreTable;
import org.oxql.adapter.table.collection.InferredRelation;

/** Finds the {@link Origin} of the values in a logical plan that still has its subqueries. */
public final class Lineage {
  /** These give one of their operands, or an array of them, or an element of such an array. */
  private static final Set<String> COPYING =
      Set.of(
          "MIN",
          "MAX",
          "ANY_VALUE",
          "SINGLE_VALUE",
          "FIRST_VALUE",
          "LAST_VALUE",
          "NTH_VALUE",
          "LAG",
          "LEAD",
          "COALESCE",
          "NULLABLE",
          "ARRAY_AGG",
          "ITEM",
          "PERCENTILE_DISC",
          "MODE");

  private final RelNode plan;
  private final List<RelNode> nodes = new ArrayList<>();

  /** For each correlation variable, the inputs whose columns make up its row. */
  private final Map<CorrelationId, List<RelNode>> outerRows = new HashMap<>();

  /** The first rows of each recursive query, by the name of its working table. */
  private final Map<List<String>, RelNode> seeds = new HashMap<>();

  private final Map<Column, Origin> known = new HashMap<>();

  private record Column(RelNode node, int index) {}

  public Lineage(RelNode plan) {
    this.plan = plan;
    visit(plan);
  }

  private void visit(RelNode node) {
    nodes.add(node);
    List<RelNode> row = node instanceof Correlate ? List.of(node.getInput(0)) : node.getInputs();
    node.getVariablesSet().forEach(variable -> outerRows.put(variable, row));
    RelOptTable workingTable = node instanceof RepeatUnion union ? union.getTransientTable() : null;
    if (workingTable != null) {
      seeds.put(workingTable.getQualifiedName(), node.getInput(0));
    }
    node.getInputs().forEach(this::visit);
    node.accept(
        new RexShuttle() {
          @Override
          public RexNode visitSubQuery(RexSubQuery subquery) {
            // A join does not declare the variables of the subqueries in its condition.
            RelOptUtil.getVariablesUsed(subquery.rel).forEach(id -> outerRows.putIfAbsent(id, row));
            visit(subquery.rel);
            return super.visitSubQuery(subquery);
          }
        });
  }

  RelNode plan() {
    return plan;
  }

  /** Every operator, also those of subqueries. */
  List<RelNode> nodes() {
    return nodes;
  }

  boolean hasInferredTables() {
    return nodes.stream().anyMatch(node -> relationOf(node) != null);
  }

  /** The inferred table that an operator scans, if it does. */
  static @Nullable InferredRelation relationOf(RelNode node) {
    StoreTable table =
        node instanceof TableScan scan ? scan.getTable().unwrap(StoreTable.class) : null;
    return table != null && table.relation() instanceof InferredRelation relation ? relation : null;
  }

  /** The origin of a column of an operator's result. */
  Origin of(RelNode node, int column) {
    Column key = new Column(node, column);
    Origin origin = known.get(key);
    if (origin == null) {
      origin = trace(node, column);
      known.put(key, origin);
    }
    return origin;
  }

  private Origin trace(RelNode node, int column) {
    if (node instanceof TableScan scan) {
      return ofTable(scan, column);
    } else if (node instanceof Project project) {
      return of(project.getProjects().get(column), project);
    } else if (node instanceof Aggregate aggregate) {
      return ofAggregate(aggregate, column);
    } else if (node instanceof SetOp || node instanceof RepeatUnion) {
      return any(node.getInputs().stream().map(input -> of(input, column)));
    } else if (node instanceof Values) {
      return Origin.CONSTANT;
    }
    boolean keepsColumns =
        node instanceof Filter
            || node instanceof Sort
            || node instanceof Join
            || node instanceof Correlate
            || node instanceof Spool
            || node instanceof Uncollect;
    return keepsColumns ? ofRow(node.getInputs(), column) : Origin.ELSEWHERE;
  }

  private Origin ofTable(TableScan scan, int column) {
    InferredRelation relation = relationOf(scan);
    if (relation != null) {
      return Origin.of(new Origin.Source(scan, new ColumnRef(relation, column)));
    }
    RelNode seed = seeds.get(scan.getTable().getQualifiedName());
    return seed == null ? Origin.ELSEWHERE : of(seed, column);
  }

  private Origin ofAggregate(Aggregate aggregate, int column) {
    RelNode input = aggregate.getInput();
    if (column < aggregate.getGroupCount()) {
      return of(input, aggregate.getGroupSet().nth(column));
    }
    AggregateCall call = aggregate.getAggCallList().get(column - aggregate.getGroupCount());
    if (ValueOrdering.BY_SECOND_ARGUMENT.contains(call.getAggregation().getKind())) {
      return of(input, call.getArgList().get(0));
    }
    Origin arguments = any(call.getArgList().stream().map(argument -> of(input, argument)));
    return copies(call.getAggregation()) ? arguments : arguments.afterFunction();
  }

  /** The origin of a column of the row that some inputs make side by side. */
  private Origin ofRow(List<RelNode> inputs, int column) {
    int index = column;
    for (RelNode input : inputs) {
      if (index < input.getRowType().getFieldCount()) {
        return of(input, index);
      }
      index -= input.getRowType().getFieldCount();
    }
    return Origin.ELSEWHERE;
  }

  /** The origin of an expression of an operator. */
  Origin of(RexNode expression, RelNode owner) {
    if (expression instanceof RexInputRef reference) {
      return ofRow(owner.getInputs(), reference.getIndex());
    } else if (expression instanceof RexFieldAccess access) {
      return access.getReferenceExpr() instanceof RexCorrelVariable variable
          ? ofRow(outerRow(variable), access.getField().getIndex())
          : of(access.getReferenceExpr(), owner).afterFunction();
    } else if (expression instanceof RexSubQuery subquery && subquery.getOperands().isEmpty()) {
      return subquery.isA(SqlKind.EXISTS) ? Origin.ELSEWHERE : of(subquery.rel, 0);
    }
    return expression instanceof RexCall call && !isConstant(call)
        ? ofCall(call, owner)
        : Origin.CONSTANT;
  }

  private List<RelNode> outerRow(RexCorrelVariable variable) {
    return outerRows.getOrDefault(variable.id, List.of());
  }

  private Origin ofCall(RexCall call, RelNode owner) {
    if (call.isA(SqlKind.CASE)) {
      return ofCase(call.getOperands(), owner);
    }
    Origin operands = ofAny(call.getOperands(), owner);
    if (call.isA(SqlKind.NULLIF)) {
      return of(call.getOperands().get(0), owner).pickedBy(operands);
    }
    if (copies(call.getOperator())) {
      return ofAny(
          call.getOperands().stream().filter(each -> isCopied(each, call)).toList(), owner);
    }
    if (isCast(call)) {
      boolean staysText = isText(call) && isText(call.getOperands().get(0));
      return staysText ? operands : operands.afterConversion();
    }
    return isArithmetic(call) ? operands.afterConversion() : operands.afterFunction();
  }

  private static boolean copies(SqlOperator function) {
    return function instanceof Extreme || COPYING.contains(function.getName());
  }

  /** Leaves out such operands as the distance of LAG. */
  private static boolean isCopied(RexNode operand, RexCall call) {
    return operand.equals(call.getOperands().get(0))
        || operand.getType().getFamily().equals(call.getType().getFamily());
  }

  /** A CASE that tests only for NULL is a COALESCE, which hands its values on as they are. */
  private Origin ofCase(List<RexNode> operands, RelNode owner) {
    List<RexNode> conditions = new ArrayList<>();
    List<RexNode> results = new ArrayList<>();
    for (int i = 0; i < operands.size(); i++) {
      (i % 2 == 0 && i < operands.size() - 1 ? conditions : results).add(operands.get(i));
    }
    Origin origin = ofAny(results, owner);
    return conditions.stream().allMatch(Lineage::testsOnlyForNull)
        ? origin
        : origin.pickedBy(ofAny(conditions, owner));
  }

  private static boolean testsOnlyForNull(RexNode condition) {
    return condition.isA(SqlKind.IS_NOT_NULL) || condition.isAlwaysTrue();
  }

  private static boolean isCast(RexCall call) {
    String name = call.getOperator().getName();
    return call.isA(SqlKind.CAST) || name.startsWith("CAST AS") || name.startsWith("TRY_CAST AS");
  }

  /** An operator, or a function such as ROUND or EXTRACT, that takes no text as text. */
  private static boolean isArithmetic(RexCall call) {
    return !isText(call)
        && !SqlTypeUtil.isBoolean(call.getType())
        && call.getOperands().stream().noneMatch(each -> isText(each) && !isConstant(each));
  }

  static boolean isText(RexNode expression) {
    return SqlTypeUtil.isCharacter(expression.getType());
  }

  /** Whether an expression is a literal or a parameter, perhaps in casts. */
  static boolean isConstant(RexNode expression) {
    RexNode bare = withoutCasts(expression);
    return bare.isA(SqlKind.LITERAL) || bare.isA(SqlKind.DYNAMIC_PARAM);
  }

  /** The fields of a row that is written out, as in {@code (a, b)}; null for anything else. */
  static @Nullable List<RexNode> fieldsOf(RexNode expression) {
    return withoutCasts(expression) instanceof RexCall row && row.isA(SqlKind.ROW)
        ? row.getOperands()
        : null;
  }

  static RexNode withoutCasts(RexNode expression) {
    return expression instanceof RexCall call && isCast(call)
        ? withoutCasts(call.getOperands().get(0))
        : expression;
  }

  private Origin ofAny(List<RexNode> expressions, RelNode owner) {
    return any(expressions.stream().map(each -> of(each, owner)));
  }

  private static Origin any(Stream<Origin> origins) {
    return origins.reduce(Origin.CONSTANT, Origin::or);
  }
}
