package org.oxql.adapter.sql.compile;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.adapter.enumerable.EnumerableHashJoin;
import org.apache.calcite.adapter.enumerable.EnumerableProject;
import org.apache.calcite.adapter.enumerable.EnumerableValues;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinInfo;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.TableFunctionScan;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.util.NlsString;
import org.apache.calcite.util.Sarg;
import org.oxql.adapter.plan.inferred.FloatKey;
import org.oxql.adapter.sql.SqlTypes;
import org.oxql.adapter.sql.function.Arithmetic;
import org.oxql.adapter.sql.function.Cast;
import org.oxql.adapter.sql.function.Like;
import org.oxql.adapter.sql.function.Routine;
import org.oxql.adapter.sql.value.Conversions;
import org.oxql.adapter.sql.value.FreeDecimal;
import org.oxql.adapter.sql.value.Values;

/**
 * The last change before code is generated: replaces each operation for which Calcite's code would
 * overflow, round or match differently from PostgreSQL. Until here they keep their standard form,
 * which the rules of the planner know.
 */
final class Semantics extends RexShuttle {
  /** A longer IN list is looked up in a set; spelt out, it might not fit in a Java method. */
  private static final int MOST_SPELLED_OUT = 8;

  private static final Map<SqlKind, SqlOperator> CHECKED =
      Map.of(
          SqlKind.PLUS, SqlStdOperatorTable.CHECKED_PLUS,
          SqlKind.MINUS, SqlStdOperatorTable.CHECKED_MINUS,
          SqlKind.TIMES, SqlStdOperatorTable.CHECKED_MULTIPLY,
          SqlKind.MINUS_PREFIX, SqlStdOperatorTable.CHECKED_UNARY_MINUS);

  private final RexBuilder builder;

  Semantics(RexBuilder builder) {
    this.builder = builder;
  }

  RelNode apply(RelNode node) {
    if (node instanceof Project project) {
      List<RexNode> values = project.getProjects().stream().map(this::projected).toList();
      return project.copy(project.getTraitSet(), project.getInput(), values, project.getRowType());
    }
    if (node instanceof EnumerableHashJoin join) {
      return keepingKeys(join);
    }
    if (node instanceof EnumerableValues rows) {
      return unpadded(rows);
    }
    boolean computes =
        node instanceof Filter || node instanceof Join || node instanceof TableFunctionScan;
    return computes ? node.accept(this) : node;
  }

  /** Calcite pads a literal to the scale of its type, which a free decimal does not have. */
  private RelNode unpadded(EnumerableValues rows) {
    List<RexNode> fields = new ArrayList<>(builder.identityProjects(rows.getRowType()));
    if (fields.stream().noneMatch(field -> SqlTypes.isFreeDecimal(field.getType()))) {
      return rows;
    }
    Routine.Body strip = a -> FreeDecimal.of(Values.decimal(a.get(0)).stripTrailingZeros());
    fields.replaceAll(
        field ->
            SqlTypes.isFreeDecimal(field.getType())
                ? routine("UNPADDED", field.getType(), List.of(field), strip)
                : field);
    return EnumerableProject.create(rows, fields, rows.getRowType());
  }

  /** Rewritten whole, the condition could become a CASE, and the join would lose its hash keys. */
  private RelNode keepingKeys(Join join) {
    JoinInfo parts = join.analyzeCondition();
    if (parts.isEqui()) {
      return join;
    }
    RexNode keys = parts.getEquiCondition(join.getLeft(), join.getRight(), builder);
    RexNode rest = RexUtil.composeConjunction(builder, parts.nonEquiConditions).accept(this);
    RexNode condition = RexUtil.composeConjunction(builder, List.of(keys, rest));
    return join.copy(
        join.getTraitSet(), condition, join.getLeft(), join.getRight(), join.getJoinType(), false);
  }

  /** A computed decimal may become a key further up, where equal numbers must hash alike. */
  private RexNode projected(RexNode original) {
    RexNode value = original.accept(this);
    boolean fitted =
        value instanceof RexCall call && call.getOperator().getName().startsWith("CAST AS");
    if (fitted
        || !SqlTypeUtil.isDecimal(value.getType())
        || (value instanceof RexInputRef && !SqlTypes.isFreeDecimal(value.getType()))) {
      return value;
    }
    RelDataType type = value.getType();
    return routine(
        "NORMAL " + type,
        type,
        List.of(value),
        a -> Conversions.fit(Values.number(a.get(0)), type));
  }

  @Override
  public RexNode visitLiteral(RexLiteral literal) {
    if (!SqlTypes.isFreeDecimal(literal.getType())
        || literal.isNull()
        || literal.getValue() instanceof Sarg) {
      return literal;
    }
    Object value = Values.of(literal);
    return routine("DECIMAL " + value, literal.getType(), List.of(), arguments -> value);
  }

  @Override
  public RexNode visitCall(RexCall original) {
    if (original.isA(SqlKind.SEARCH)) {
      return search(original);
    }
    RexCall call = (RexCall) super.visitCall(original);
    RelDataType type = call.getType();
    List<RexNode> operands = call.getOperands();
    return switch (call.getKind()) {
      case CAST -> cast(call);
      case AND, OR ->
          leftToRight(call.clone(type, List.copyOf(RexUtil.flatten(operands, call.getOperator()))));
      case PLUS, MINUS, TIMES, MINUS_PREFIX ->
          SqlTypeUtil.isIntType(type) && areNumbers(operands)
              ? builder.makeCall(type, requireNonNull(CHECKED.get(call.getKind())), operands)
              : call;
      case DIVIDE, MOD ->
          areNumbers(operands) && !call.getOperator().equals(SqlStdOperatorTable.DIVIDE_INTEGER)
              ? routine(
                  call.getKind() + " " + type,
                  type,
                  operands,
                  Arithmetic.division(type, call.isA(SqlKind.MOD)))
              : call;
      case EQUALS, NOT_EQUALS, LESS_THAN, LESS_THAN_OR_EQUAL, GREATER_THAN, GREATER_THAN_OR_EQUAL ->
          operands.stream().allMatch(each -> SqlTypeUtil.isApproximateNumeric(each.getType()))
              ? call.clone(type, operands.stream().map(each -> FloatKey.of(builder, each)).toList())
              : call;
      case LIKE -> Like.asRoutine(builder, call);
      default -> call;
    };
  }

  private RexNode cast(RexCall call) {
    RexNode operand = call.getOperands().get(0);
    boolean ours =
        call.operandCount() == 1 && Conversions.exists(operand.getType(), call.getType());
    return ours ? Cast.of(builder, operand, call.getType()) : call;
  }

  /** Skips a routine once the answer is known: it may be slow, or fail on the rows left out. */
  private RexNode leftToRight(RexCall call) {
    boolean and = call.isA(SqlKind.AND);
    SqlOperator decides = and ? SqlStdOperatorTable.IS_FALSE : SqlStdOperatorTable.IS_TRUE;
    List<RexNode> operands = call.getOperands();
    List<RexNode> later = operands.subList(1, operands.size());
    if (later.stream().noneMatch(each -> Plans.anyPart(each, Semantics::isRoutine))) {
      return call;
    }
    List<RexNode> branches = new ArrayList<>();
    for (RexNode operand : operands) {
      branches.add(builder.makeCall(decides, operand));
      branches.add(builder.makeLiteral(!and));
    }
    branches.add(call.getType().isNullable() ? call : builder.makeLiteral(and));
    return builder.makeCall(call.getType(), SqlStdOperatorTable.CASE, branches);
  }

  private static boolean isRoutine(RexNode expression) {
    return expression instanceof RexCall call && call.getOperator() instanceof Routine;
  }

  private RexNode search(RexCall call) {
    RexNode subject = call.getOperands().get(0);
    RexLiteral literal = (RexLiteral) call.getOperands().get(1);
    Sarg<?> sought = requireNonNull(literal.getValueAs(Sarg.class));
    RelDataType type = subject.getType();
    boolean plain = SqlTypeUtil.isCharacter(type) || SqlTypeUtil.isExactNumeric(type);
    if (!plain
        || sought.pointCount <= MOST_SPELLED_OUT
        || !(sought.isPoints() || sought.isComplementedPoints())) {
      return RexUtil.expandSearch(builder, null, call).accept(this);
    }
    boolean wanted = sought.isPoints();
    Set<Object> points = new HashSet<>();
    (wanted ? sought : sought.negate())
        .rangeSet
        .asRanges()
        .forEach(point -> points.add(key(point.lowerEndpoint())));
    Boolean ofNull =
        switch (sought.nullAs) {
          case TRUE -> Boolean.TRUE;
          case FALSE -> Boolean.FALSE;
          case UNKNOWN -> null;
        };
    return Routine.callOf(
        builder,
        "IN " + literal,
        call.getType(),
        List.of(subject.accept(this)),
        a ->
            a.orNull(0) == null
                ? ofNull
                : Boolean.valueOf(points.contains(key(a.get(0))) == wanted));
  }

  private static Object key(Object value) {
    if (value instanceof NlsString text) {
      return text.getValue();
    }
    return value instanceof Number ? FreeDecimal.of(Values.decimal(value)) : value;
  }

  private RexNode routine(
      String name, RelDataType type, List<RexNode> operands, Routine.Body body) {
    return Routine.callOf(builder, name, type, operands, body.strict());
  }

  private static boolean areNumbers(List<RexNode> operands) {
    return operands.stream().allMatch(operand -> SqlTypeUtil.isNumeric(operand.getType()));
  }
}
