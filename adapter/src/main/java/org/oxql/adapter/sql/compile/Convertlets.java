package org.oxql.adapter.sql.compile;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql2rel.SqlRexContext;
import org.apache.calcite.sql2rel.SqlRexConvertlet;
import org.apache.calcite.sql2rel.SqlRexConvertletTable;
import org.apache.calcite.sql2rel.StandardConvertletTable;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.sql.SqlTypes;
import org.oxql.adapter.sql.function.Cast;
import org.oxql.adapter.sql.function.DateFunctions;
import org.oxql.adapter.sql.function.Like;
import org.oxql.adapter.sql.function.Routine;
import org.oxql.adapter.sql.function.Spread;
import org.oxql.adapter.sql.xml.Originals;
import org.oxql.adapter.sql.xml.XPathRoutine;

/** Converts the calls of routines, and notes what can be checked before the first row. */
final class Convertlets implements SqlRexConvertletTable {
  private final List<ConstantCall> calls = new ArrayList<>();

  List<ConstantCall> calls() {
    return List.copyOf(calls);
  }

  @Override
  public @Nullable SqlRexConvertlet get(SqlCall call) {
    if (call.getOperator() instanceof Routine routine) {
      return (context, same) -> convert(context, call, routine);
    }
    if (call.getKind() == SqlKind.TIMESTAMP_DIFF) {
      return Convertlets::convertDifference;
    }
    if (call.getKind() == SqlKind.LIKE) {
      return (context, same) ->
          hideComputedPattern(context.getRexBuilder(), standard(context, call));
    }
    if (Spread.isOne(call.getKind())) {
      return Convertlets::convertSpread;
    }
    return call.isA(SqlKind.BINARY_ARITHMETIC) && call.operandCount() == 2
        ? this::convertArithmetic
        : StandardConvertletTable.INSTANCE.get(call);
  }

  /**
   * Calcite fails on a LIKE whose pattern turns out to be NULL. Only a literal or a parameter is of
   * use to a scan, so with any other pattern LIKE becomes a routine at once.
   */
  private static RexNode hideComputedPattern(RexBuilder builder, RexNode condition) {
    RexCall call = (RexCall) condition;
    List<RexNode> operands = call.getOperands();
    if (call.isA(SqlKind.NOT)) {
      return call.clone(call.getType(), List.of(hideComputedPattern(builder, operands.get(0))));
    }
    boolean known =
        operands.stream().skip(1).map(RexUtil::removeCast).allMatch(Convertlets::isKnown);
    return known ? call : Like.asRoutine(builder, call);
  }

  private static boolean isKnown(RexNode value) {
    return value instanceof RexDynamicParam
        || (value instanceof RexLiteral literal && !literal.isNull());
  }

  /** Only a call over a window comes here; {@link Spreads} sees to those of a grouping. */
  private static RexNode convertSpread(SqlRexContext context, SqlCall call) {
    RelDataType type = context.getValidator().getValidatedNodeType(call);
    if (!Spread.replaces(call.getKind(), type)) {
      return standard(context, call);
    }
    return context
        .getRexBuilder()
        .makeCall(type, Spread.function(call.getKind(), type), operands(context, call));
  }

  /** Between a DATE and a TIMESTAMP, Calcite would take the days of one for milliseconds. */
  private static RexNode convertDifference(SqlRexContext context, SqlCall call) {
    SqlValidator validator = context.getValidator();
    List<SqlNode> operands = new ArrayList<>(call.getOperandList());
    for (int i = 1; i <= 2; i++) {
      RelDataType own = validator.getValidatedNodeTypeIfKnown(call.operand(i));
      RelDataType other = validator.getValidatedNodeTypeIfKnown(call.operand(3 - i));
      if (own != null && other != null && SqlTypeUtil.isDate(own) && !SqlTypeUtil.isDate(other)) {
        RelDataType type = SqlTypes.nullable(SqlTypes.of(SqlTypeName.TIMESTAMP), own.isNullable());
        operands.set(
            i, new Cast(type, false).createCall(call.getParserPosition(), operands.get(i)));
        validator.setValidatedNodeType(operands.get(i), type);
        SqlCall alike = call.getOperator().createCall(call.getParserPosition(), operands);
        validator.setValidatedNodeType(alike, validator.getValidatedNodeType(call));
        return standard(context, alike);
      }
    }
    return standard(context, call);
  }

  private static RexNode standard(SqlRexContext context, SqlCall call) {
    return requireNonNull(StandardConvertletTable.INSTANCE.get(call)).convertCall(context, call);
  }

  private static List<RexNode> operands(SqlRexContext context, SqlCall call) {
    return call.getOperandList().stream().map(context::convertExpression).toList();
  }

  private RexNode convertArithmetic(SqlRexContext context, SqlCall call) {
    RelDataType type = context.getValidator().getValidatedNodeTypeIfKnown(call);
    if (type != null
        && SqlTypeUtil.isDecimal(type)
        && call.getOperandList().stream()
            .anyMatch(operand -> SqlUtil.isNullLiteral(operand, false))) {
      // Calcite would derive the type anew, and wider, now that the NULL has one.
      return context.getRexBuilder().makeNullLiteral(type);
    }
    RelDataType left = context.getValidator().getValidatedNodeTypeIfKnown(call.operand(0));
    RelDataType right = context.getValidator().getValidatedNodeTypeIfKnown(call.operand(1));
    Routine routine =
        left == null || right == null ? null : DateFunctions.operator(call.getKind(), left, right);
    return routine != null ? convert(context, call, routine) : standard(context, call);
  }

  private RexNode convert(SqlRexContext context, SqlCall call, Routine routine) {
    List<RexNode> operands = operands(context, call);
    RelDataType type = context.getValidator().getValidatedNodeTypeIfKnown(call);
    if (type == null) {
      type = context.getRexBuilder().deriveReturnType(routine, operands);
    }
    if (routine.getName().equals("OCTET_LENGTH")) {
      RexNode length = Originals.length(context.getRexBuilder(), operands.get(0));
      if (!length.equals(operands.get(0))) {
        return length;
      }
    }
    RexNode converted = routine.convert(context.getRexBuilder(), type, operands);
    if (converted instanceof RexCall made
        && made.getOperator() instanceof Routine called
        && (called.equals(routine) || called instanceof XPathRoutine)) {
      calls.add(new ConstantCall(called, made.getOperands()));
    }
    return converted;
  }
}
