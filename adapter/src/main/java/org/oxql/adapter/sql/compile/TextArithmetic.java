package org.oxql.adapter.sql.compile;

import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.sql.SqlTypes;
import org.oxql.adapter.sql.function.Cast;

/**
 * Casts the text operands of those calls in which the other operands say what the text must be:
 * arithmetic, GREATEST, LEAST and subscripts. Text that is left alone, Calcite takes for a number.
 */
final class TextArithmetic {
  private final Validator validator;
  private final SqlValidatorScope scope;
  private final SqlCall call;

  private TextArithmetic(Validator validator, SqlValidatorScope scope, SqlCall call) {
    this.validator = validator;
    this.scope = scope;
    this.call = call;
  }

  /** Changes the operands of a call in place. */
  static void castOperands(Validator validator, SqlValidatorScope scope, SqlCall call) {
    TextArithmetic operands = new TextArithmetic(validator, scope, call);
    String name = call.getOperator().getName();
    if (call.isA(SqlKind.BINARY_ARITHMETIC) && call.operandCount() == 2) {
      operands.castArithmetic();
    } else if (name.equalsIgnoreCase("GREATEST") || name.equalsIgnoreCase("LEAST")) {
      operands.castToTheOthers();
    } else if (call.getKind() == SqlKind.ITEM && SqlTypeUtil.isArray(operands.type(0))) {
      operands.cast(1, SqlTypeName.INTEGER);
    } else if (name.equals("SUBSTRING") && call.operandCount() == 2) {
      operands.castStart();
    }
  }

  private void castArithmetic() {
    dropIdleMark(0);
    dropIdleMark(1);
    if (isText(0) && isText(1)) {
      if (isAdditive()) {
        castBoth(spelling(0), spelling(1));
      }
    } else if (isText(0) || isText(1)) {
      int place = isText(0) ? 0 : 1;
      SqlTypeName target = target(place, type(1 - place));
      if (target != null) {
        cast(place, target);
      }
    }
  }

  /** The marks here come from what is around the call, and its twin in GROUP BY has none. */
  private void dropIdleMark(int place) {
    if (operand(place) instanceof SqlCall mark
        && mark.getOperator() instanceof TextAs
        && type(place).equals(validator.deriveType(scope, mark.operand(0)))) {
      call.setOperand(place, mark.operand(0));
    }
  }

  private void castBoth(Spelling left, Spelling right) {
    if (!left.isMoment() && !right.isMoment()) {
      return;
    }
    if (left.isNumber() || right.isNumber() || call.getKind() == SqlKind.PLUS) {
      cast(0, left.isMoment() ? left.momentType() : SqlTypeName.INTEGER);
      cast(1, right.isMoment() ? right.momentType() : SqlTypeName.INTEGER);
    } else if (left.or(right) == Spelling.TIME) {
      // A TIME would drop the offsets.
      call.setOperand(0, TextAs.CLOCK.createCall(call.getParserPosition(), operand(0)));
      call.setOperand(1, TextAs.CLOCK.createCall(call.getParserPosition(), operand(1)));
    } else {
      cast(0, left.or(right).momentType());
      cast(1, left.or(right).momentType());
    }
  }

  /** The type for the text in one place, given the type of the other side. */
  private @Nullable SqlTypeName target(int place, RelDataType other) {
    if (SqlTypeUtil.isInterval(other)) {
      return isAdditive() ? spelling(place).momentType() : factorType(other);
    }
    if (!SqlTypeUtil.isIntType(other) && !SqlTypeUtil.isDatetime(other)) {
      return null;
    }
    Spelling spelling = spelling(place);
    if (isAdditive() && spelling.isMoment()) {
      return spelling.momentType();
    }
    if (isAdditive() && SqlTypeUtil.isDatetime(other)) {
      boolean days = call.getKind() == SqlKind.PLUS || (place == 1 && spelling.isNumber());
      return SqlTypeUtil.isDate(other) && days ? SqlTypeName.INTEGER : other.getSqlTypeName();
    }
    // Beside an integer, text is taken for one. That decides the type of the result, which programs
    // rely on, so it stands unless the text is known to have fractions.
    if (!SqlTypeUtil.isIntType(other)) {
      return null;
    }
    return spelling == Spelling.NUMBER ? SqlTypeName.DECIMAL : other.getSqlTypeName();
  }

  private SqlTypeName factorType(RelDataType interval) {
    boolean months = SqlTypeName.YEAR_INTERVAL_TYPES.contains(interval.getSqlTypeName());
    return months || call.getKind() != SqlKind.TIMES ? SqlTypeName.INTEGER : SqlTypeName.DECIMAL;
  }

  private void castToTheOthers() {
    List<RelDataType> others =
        call.getOperandList().stream()
            .map(operand -> validator.deriveType(scope, operand))
            .filter(type -> SqlTypeUtil.isNumeric(type) || SqlTypeUtil.isDatetime(type))
            .toList();
    for (int i = 0; i < call.operandCount() && !others.isEmpty(); i++) {
      RelDataType other = others.get(0);
      cast(i, SqlTypeUtil.isExactNumeric(other) ? SqlTypeName.DECIMAL : other.getSqlTypeName());
    }
  }

  /** A quoted literal is a pattern, as in PostgreSQL; a column of numbers gives the start. */
  private void castStart() {
    if (isText(1) && operand(1).getKind() != SqlKind.LITERAL && spelling(1).isNumber()) {
      cast(1, SqlTypeName.INTEGER);
    }
  }

  private void cast(int place, SqlTypeName target) {
    if (isText(place)) {
      SqlNode text = operand(place);
      call.setOperand(
          place, new Cast(SqlTypes.of(target), false).createCall(text.getParserPosition(), text));
    }
  }

  private boolean isAdditive() {
    return call.getKind() == SqlKind.PLUS || call.getKind() == SqlKind.MINUS;
  }

  /** A parameter gets its type from the other side. */
  private boolean isText(int place) {
    return operand(place).getKind() != SqlKind.DYNAMIC_PARAM
        && SqlTypeUtil.isCharacter(type(place));
  }

  private Spelling spelling(int place) {
    return validator.spellings().of(operand(place), scope);
  }

  private RelDataType type(int place) {
    return validator.deriveType(scope, operand(place));
  }

  private SqlNode operand(int place) {
    return call.operand(place);
  }
}
