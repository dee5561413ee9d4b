package org.oxql.adapter.sql.compile;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCallBinding;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperatorBinding;
import org.apache.calcite.sql.type.InferTypes;
import org.apache.calcite.sql.type.SqlOperandTypeInference;
import org.apache.calcite.sql.type.SqlReturnTypeInference;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.oxql.adapter.sql.SqlTypes;
import org.oxql.adapter.sql.function.Argument;
import org.oxql.adapter.sql.function.Cast;
import org.oxql.adapter.sql.function.DateFunctions;
import org.oxql.adapter.sql.function.Routine;
import org.oxql.adapter.sql.function.Signature;

/**
 * Marks an operand that is to be cast if it turns out to be text. Any other value passes as it is,
 * and no trace of the mark reaches the plan.
 */
final class TextAs extends Routine {
  static final TextAs TRUTH = always("TRUTH", SqlTypeName.BOOLEAN);
  static final TextAs NUMBER = always("NUMBER", SqlTypeName.DECIMAL);
  static final TextAs INTEGER = always("INTEGER", SqlTypeName.INTEGER);
  static final TextAs MOMENT = bySpelling("MOMENT", Spelling::momentType);

  /** For where only the time of day counts, so that the text needs no date. */
  static final TextAs CLOCK = always("CLOCK", SqlTypeName.TIMESTAMP);

  /** For a side of a subtraction whose result is used as a date or an interval. */
  static final TextAs MOMENT_UNLESS_KNOWN =
      bySpelling(
          "MOMENT UNLESS KNOWN",
          spelling -> spelling == Spelling.UNKNOWN ? SqlTypeName.TIMESTAMP : SqlTypeName.VARCHAR);

  private static TextAs always(String name, SqlTypeName target) {
    return new TextAs(name, call -> resultType(call, () -> target));
  }

  /** A mark whose type depends on what the text spells. VARCHAR leaves it as it is. */
  private static TextAs bySpelling(String name, Function<Spelling, SqlTypeName> target) {
    return new TextAs(name, call -> resultType(call, () -> target.apply(spelling(call))));
  }

  private TextAs(String name, SqlReturnTypeInference result) {
    super(
        "TEXT AS " + name,
        Signature.of(Argument.VALUE),
        result,
        arguments -> {
          throw new IllegalStateException("A mark is replaced once its operand's type is known.");
        });
  }

  /** The operand with this mark, unless it has one. */
  SqlNode around(SqlNode operand) {
    return operand instanceof SqlCall call && call.getOperator() instanceof TextAs
        ? operand
        : createCall(operand.getParserPosition(), operand);
  }

  @Override
  public SqlOperandTypeInference getOperandTypeInference() {
    return InferTypes.RETURN_TYPE;
  }

  @Override
  public RexNode convert(RexBuilder builder, RelDataType type, List<RexNode> operands) {
    RexNode operand = operands.get(0);
    if (!SqlTypeUtil.isCharacter(operand.getType()) || SqlTypeUtil.isCharacter(type)) {
      return operand;
    }
    return equals(CLOCK)
        ? builder.makeCall(type, DateFunctions.CLOCK_OF_TEXT, operands)
        : Cast.of(builder, operand, type);
  }

  private static Spelling spelling(SqlOperatorBinding call) {
    return call instanceof SqlCallBinding binding
            && binding.getValidator() instanceof Validator validator
        ? validator.spellings().of(binding.operand(0), binding.getScope())
        : Spelling.UNKNOWN;
  }

  private static RelDataType resultType(SqlOperatorBinding call, Supplier<SqlTypeName> target) {
    RelDataType given = call.getOperandType(0);
    if (!SqlTypeUtil.isCharacter(given)) {
      return given;
    }
    SqlTypeName name = target.get();
    return name == SqlTypeName.VARCHAR
        ? given
        : SqlTypes.nullable(SqlTypes.of(name), given.isNullable());
  }
}
