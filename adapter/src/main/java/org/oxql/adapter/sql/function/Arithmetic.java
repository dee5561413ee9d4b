package org.oxql.adapter.sql.function;

import static org.oxql.adapter.sql.function.Argument.INTEGER;
import static org.oxql.adapter.sql.function.Argument.NUMBER;
import static org.oxql.adapter.sql.function.Argument.TEXT;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlOperatorBinding;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.oxql.adapter.sql.SqlTypes;
import org.oxql.adapter.sql.value.Conversions;
import org.oxql.adapter.sql.value.Values;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;

/** Arithmetic that neither overflows nor divides by zero in silence. */
public final class Arithmetic {
  private static final int QUOTIENT_DIGITS = 16;

  private Arithmetic() {}

  static List<Routine> all() {
    return List.of(
        rounding("ROUND", RoundingMode.HALF_UP),
        rounding("TRUNC", RoundingMode.DOWN),
        rounding("TRUNCATE", RoundingMode.DOWN),
        new TypedRoutine(
            "ABS",
            Signature.of(NUMBER),
            call -> NUMBER.wanted(call.getOperandType(0)),
            (types, result) -> ((Routine.Body) a -> absolute(a.get(0), result)).strict()),
        Routine.strict(
            "TO_NUMBER", Signature.of(TEXT, TEXT), SqlTypeName.DECIMAL, NumberReading::read),
        real("SQRT", Signature.of(NUMBER), a -> Math.sqrt(real(a, 0))),
        real("LN", Signature.of(NUMBER), a -> Math.log(real(a, 0))),
        real("LOG10", Signature.of(NUMBER), a -> Math.log10(real(a, 0))),
        real("POW", Signature.of(NUMBER, NUMBER), a -> Math.pow(real(a, 0), real(a, 1))),
        real("POWER", Signature.of(NUMBER, NUMBER), a -> Math.pow(real(a, 0), real(a, 1))),
        real(
            "LOG",
            Signature.of(NUMBER).optional(NUMBER),
            a ->
                Math.log10(real(a, a.count() - 1)) / (a.count() > 1 ? Math.log10(real(a, 0)) : 1)));
  }

  /** The body of {@code /}, or of {@code %} if {@code remainder}. */
  public static Routine.Body division(RelDataType result, boolean remainder) {
    Routine.Body body =
        arguments -> {
          Number left = Values.number(arguments.get(0));
          Number right = Values.number(arguments.get(1));
          if (right instanceof BigDecimal exact ? exact.signum() == 0 : right.doubleValue() == 0) {
            throw new OxqlException(
                ErrorCode.DIVISION_BY_ZERO,
                "Division by zero. NULLIF(divisor, 0) gives NULL in its place.");
          }
          return Conversions.fit(divide(left, right, result, remainder), result);
        };
    return body.strict();
  }

  private static Number divide(Number left, Number right, RelDataType result, boolean remainder) {
    if (SqlTypeUtil.isApproximateNumeric(result)) {
      double dividend = left.doubleValue();
      return remainder ? dividend % right.doubleValue() : dividend / right.doubleValue();
    }
    if (SqlTypeUtil.isIntType(result) && !(left instanceof BigDecimal) && right.longValue() > 0) {
      return remainder
          ? left.longValue() % right.longValue()
          : left.longValue() / right.longValue();
    }
    BigDecimal dividend = Values.decimal(left);
    BigDecimal divisor = Values.decimal(right);
    if (remainder) {
      return dividend.remainder(divisor);
    }
    return SqlTypeUtil.isIntType(result)
        ? dividend.divideToIntegralValue(divisor)
        : quotient(dividend, divisor);
  }

  /** Sixteen digits after the point and as many significant ones, less the zeros at the end. */
  private static BigDecimal quotient(BigDecimal dividend, BigDecimal divisor) {
    int magnitude =
        (dividend.precision() - dividend.scale()) - (divisor.precision() - divisor.scale());
    int scale = Math.max(dividend.scale(), QUOTIENT_DIGITS + Math.max(0, -magnitude - 1));
    BigDecimal quotient =
        dividend.divide(divisor, scale, RoundingMode.HALF_UP).stripTrailingZeros();
    return quotient.setScale(
        Math.max(quotient.scale(), dividend.scale()), RoundingMode.UNNECESSARY);
  }

  private static Object absolute(Object number, RelDataType type) {
    return Conversions.fit(
        SqlTypeUtil.isApproximateNumeric(type)
            ? (Number) Math.abs(Values.number(number).doubleValue())
            : Values.decimal(number).abs(),
        type);
  }

  private static double real(Arguments arguments, int place) {
    return Values.number(arguments.get(place)).doubleValue();
  }

  private static Routine real(
      String name, Signature signature, ToDoubleFunction<Arguments> function) {
    return Routine.strict(
        name,
        signature,
        SqlTypeName.DOUBLE,
        arguments -> {
          double result = function.applyAsDouble(arguments);
          if (!Double.isFinite(result) && Double.isFinite(real(arguments, 0))) {
            throw new OxqlException(
                ErrorCode.OUT_OF_RANGE,
                name + " has no result for " + Arrays.toString(arguments.all()) + ".");
          }
          return result;
        });
  }

  private static Routine rounding(String name, RoundingMode mode) {
    return new TypedRoutine(
        name,
        Signature.of(NUMBER).optional(INTEGER),
        Arithmetic::roundedType,
        (types, result) -> ((Routine.Body) a -> round(a, mode, result)).strict());
  }

  private static Object round(Arguments arguments, RoundingMode mode, RelDataType result) {
    if (SqlTypeUtil.isApproximateNumeric(result) && !Double.isFinite(real(arguments, 0))) {
      return arguments.get(0);
    }
    int wanted = arguments.count() > 1 ? arguments.integer(1) : 0;
    int scale = Math.max(-SqlTypes.MOST_DIGITS, Math.min(SqlTypes.MOST_DIGITS, wanted));
    return Conversions.fit(Values.decimal(arguments.get(0)).setScale(scale, mode), result);
  }

  private static RelDataType roundedType(SqlOperatorBinding call) {
    RelDataType number = NUMBER.wanted(call.getOperandType(0));
    boolean keepsType =
        SqlTypeUtil.isApproximateNumeric(number)
            || (SqlTypeUtil.isIntType(number) && call.getOperandCount() == 1);
    return SqlTypes.nullable(
        keepsType ? number : SqlTypes.of(SqlTypeName.DECIMAL),
        SqlTypeUtil.containsNullable(call.getOperandType(0))
            || call.getOperandType(call.getOperandCount() - 1).isNullable());
  }
}
