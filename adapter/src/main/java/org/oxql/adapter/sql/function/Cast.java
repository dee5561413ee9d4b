package org.oxql.adapter.sql.function;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.regex.Pattern;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlOperatorBinding;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.sql.SqlTypes;
import org.oxql.adapter.sql.XmlType;
import org.oxql.adapter.sql.value.Conversions;
import org.oxql.adapter.sql.value.Values;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.Work;

/**
 * CAST to one type, by {@link Conversions}. Calcite's own lets wrong values through: it takes
 * {@code 17F} for a number and February 30 for a date.
 */
public final class Cast extends Routine {
  private static final Pattern LOST_DIGITS = Pattern.compile(":\\d\\d[.,]\\d{3}0*[1-9]");

  private final RelDataType target;
  private final boolean lenient;

  /** A cast that, if {@code lenient}, gives NULL for a value that does not convert. */
  public Cast(RelDataType target, boolean lenient) {
    super(
        name(target, lenient),
        Signature.of(Argument.VALUE),
        call -> resultType(call, target, lenient),
        arguments -> {
          throw new IllegalStateException("A cast is replaced once its source type is known.");
        });
    this.target = target;
    this.lenient = lenient;
  }

  /** The type of a parameter that is cast: the target, without limits that would change values. */
  public RelDataType parameterType() {
    return SqlTypes.nullable(
        SqlTypes.of(lenient ? SqlTypeName.VARCHAR : target.getSqlTypeName()), true);
  }

  /** An expression for {@code operand} as {@code type}; a literal is converted at once. */
  public static RexNode of(RexBuilder builder, RexNode operand, RelDataType type) {
    return of(builder, operand, type, false);
  }

  @Override
  public RexNode convert(RexBuilder builder, RelDataType type, List<RexNode> operands) {
    return of(builder, operands.get(0), type, lenient);
  }

  private static RexNode of(RexBuilder builder, RexNode operand, RelDataType to, boolean lenient) {
    RelDataType from = operand.getType();
    if (from.equals(to)) {
      return operand;
    }
    if (RexLiteral.isNullLiteral(operand)) {
      return builder.makeNullLiteral(to);
    }
    if (changesNothing(from, to)) {
      return builder.makeAbstractCast(to, operand, false);
    }
    RexNode folded = operand instanceof RexLiteral literal ? fold(builder, literal, to) : null;
    if (folded != null) {
      return folded;
    }
    Body body = arguments -> run(arguments, from, to, lenient);
    return callOf(builder, name(to, lenient), to, List.of(operand), body.strict());
  }

  /** Whether every value stays what it is, so that Calcite may be left to it. */
  public static boolean changesNothing(RelDataType from, RelDataType to) {
    if (SqlTypeUtil.isCharacter(from) && SqlTypeUtil.isCharacter(to)) {
      return to.getPrecision() < 0
          || (from.getPrecision() == to.getPrecision() && SqlTypeUtil.sameNamedType(from, to));
    }
    if (SqlTypeUtil.isIntType(from) && SqlTypeUtil.isIntType(to)) {
      return from.getPrecision() <= to.getPrecision();
    }
    return !SqlTypeUtil.isDecimal(from) && SqlTypeUtil.equalSansNullability(from, to);
  }

  /** The converted literal, or null where the conversion has to wait for the run. */
  private static @Nullable RexNode fold(RexBuilder builder, RexLiteral literal, RelDataType to) {
    if (XmlType.is(to)
        || SqlTypes.isFreeDecimal(to)
        || !Conversions.exists(literal.getType(), to)) {
      return null;
    }
    try {
      Object value = Conversions.convert(requireNonNull(Values.of(literal)), literal.getType(), to);
      boolean finite = !(value instanceof Number number) || Double.isFinite(number.doubleValue());
      // Calcite would cut a text again, counting UTF-16 units.
      boolean whole =
          !(value instanceof String text)
              || to.getPrecision() < 0
              || text.length() <= to.getPrecision();
      return finite && whole ? builder.makeLiteral(value, to, true, false) : null;
    } catch (OxqlException | IllegalArgumentException perhapsNeverReached) {
      return null;
    }
  }

  private static @Nullable Object run(
      Arguments arguments, RelDataType from, RelDataType to, boolean lenient) {
    try {
      Object value = Conversions.convert(arguments.get(0), from, to);
      if (arguments.get(0) instanceof String text) {
        warnOfLostDigits(text, to, arguments.execution().work());
      }
      return value;
    } catch (OxqlException failure) {
      if (lenient && failure.code().state().startsWith("22")) {
        return null;
      }
      throw failure;
    }
  }

  /** Warns if reading {@code text} as {@code type} drops part of a second. */
  public static void warnOfLostDigits(String text, RelDataType type, Work work) {
    if (SqlTypeUtil.isDatetime(type)
        && !SqlTypeUtil.isDate(type)
        && LOST_DIGITS.matcher(text).find()) {
      work.warn("Times keep milliseconds; further digits were dropped. Read them as VARCHAR.");
    }
  }

  private static RelDataType resultType(SqlOperatorBinding call, RelDataType to, boolean lenient) {
    RelDataType from = call.getOperandType(0);
    if (!Conversions.exists(from, to)
        && !from.equals(to)
        && !(SqlTypeUtil.isArray(from) && SqlTypeUtil.isCharacter(to))
        && from.getSqlTypeName() != SqlTypeName.UNKNOWN) {
      throw new OxqlException(
          ErrorCode.WRONG_TYPE,
          "A value of type %s cannot be cast to %s.%s"
              .formatted(
                  SqlTypes.spell(from),
                  SqlTypes.spell(to),
                  SqlTypeUtil.isIntType(from) && SqlTypeUtil.isDate(to)
                      ? " Cast a number such as 20240131 to VARCHAR first."
                      : ""));
    }
    return SqlTypes.nullable(to, lenient || from.isNullable());
  }

  private static String name(RelDataType target, boolean lenient) {
    return (lenient ? "TRY_CAST AS " : "CAST AS ") + SqlTypes.spell(target);
  }
}
