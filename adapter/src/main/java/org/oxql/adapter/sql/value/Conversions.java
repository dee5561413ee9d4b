package org.oxql.adapter.sql.value;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.oxql.adapter.sql.SqlTypes;
import org.oxql.adapter.sql.XmlType;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.text.Whitespace;

/** What CAST does. A value converts, or the error says why it cannot. */
public final class Conversions {
  private Conversions() {}

  /** Whether values of one type can be converted to the other here. */
  public static boolean exists(RelDataType from, RelDataType to) {
    if (!isScalar(to)) {
      return false;
    }
    if (SqlTypeUtil.isCharacter(to) || SqlTypeUtil.isCharacter(from) || SqlTypeUtil.isNull(from)) {
      return isScalar(from) || SqlTypeUtil.isInterval(from) || SqlTypeUtil.isNull(from);
    }
    if (!isScalar(from)) {
      return false;
    }
    if (SqlTypeUtil.isDatetime(from) && SqlTypeUtil.isDatetime(to)) {
      return isTimestamp(from)
          || from.getSqlTypeName() == to.getSqlTypeName()
          || (SqlTypeUtil.isDate(from) && isTimestamp(to));
    }
    return (isNumberOrTruth(from) && isNumberOrTruth(to))
        || (SqlTypeUtil.isBinary(from) && (SqlTypeUtil.isBinary(to) || XmlType.is(to)))
        || (XmlType.is(from) && XmlType.is(to));
  }

  public static Object convert(Object value, RelDataType from, RelDataType to) {
    if (SqlTypeUtil.isCharacter(to)) {
      return cut(TextForms.write(value, from), to.getPrecision());
    }
    if (XmlType.is(to)) {
      return XmlParsing.of(value);
    }
    if (value instanceof String text) {
      return TextReading.read(text, to);
    }
    if (SqlTypeUtil.isDatetime(to)) {
      return temporal(Values.number(value).longValue(), from, to);
    }
    if (value instanceof ByteString bytes) {
      boolean tooLong = to.getPrecision() >= 0 && bytes.length() > to.getPrecision();
      return tooLong ? bytes.substring(0, to.getPrecision()) : bytes;
    }
    Number number = value instanceof Boolean truth ? (truth ? 1 : 0) : Values.number(value);
    return SqlTypeUtil.isBoolean(to) ? (Object) (number.doubleValue() != 0) : fit(number, to);
  }

  /** Reads text as a value that must fit its type whole: where CAST would cut, this refuses. */
  public static Object assign(String text, RelDataType to) {
    Object value = convert(text, SqlTypes.of(SqlTypeName.VARCHAR), to);
    if (value instanceof String kept && kept.length() < text.length()) {
      throw new OxqlException(
          ErrorCode.VALUE_TOO_LONG,
          "The text " + Values.quote(text) + " is too long for " + SqlTypes.spell(to) + ".");
    }
    return value;
  }

  /** Reads text as a TIMESTAMP, which for a time without a date lies on 1970-01-01. */
  public static long clock(String text) {
    Moment moment = Moment.parse(Whitespace.trim(text));
    if (moment == null) {
      throw TextReading.invalid(text, SqlTypes.of(SqlTypeName.TIMESTAMP));
    }
    return moment.instant().toEpochMilli();
  }

  /** A number in the class of a numeric type, rounded to its scale. */
  public static Object fit(Number number, RelDataType type) {
    return switch (type.getSqlTypeName()) {
      case DECIMAL -> decimal(Values.decimal(number), type);
      case REAL -> (Object) (float) approximate(number, number.floatValue(), type);
      case FLOAT, DOUBLE -> (Object) approximate(number, number.doubleValue(), type);
      case TINYINT -> (Object) (byte) whole(number, Byte.MAX_VALUE, type);
      case SMALLINT -> (Object) (short) whole(number, Short.MAX_VALUE, type);
      case INTEGER -> (Object) (int) whole(number, Integer.MAX_VALUE, type);
      default -> (Object) whole(number, Long.MAX_VALUE, type);
    };
  }

  private static BigDecimal decimal(BigDecimal number, RelDataType type) {
    if (SqlTypes.isFreeDecimal(type)) {
      return FreeDecimal.of(number);
    }
    BigDecimal rounded = FreeDecimal.plain(number).setScale(type.getScale(), RoundingMode.HALF_UP);
    if (rounded.precision() > type.getPrecision()) {
      throw outOfRange(number, type);
    }
    return rounded;
  }

  private static double approximate(Number exact, double nearest, RelDataType type) {
    boolean wasInfinite = exact instanceof Double || exact instanceof Float;
    if (Double.isInfinite(nearest) && !(wasInfinite && Double.isInfinite(exact.doubleValue()))) {
      throw outOfRange(exact, type);
    }
    return nearest;
  }

  private static long whole(Number number, long most, RelDataType type) {
    long value;
    if (number instanceof Long || number instanceof Integer) {
      value = number.longValue();
    } else {
      RoundingMode mode = number instanceof Double ? RoundingMode.HALF_EVEN : RoundingMode.HALF_UP;
      BigInteger rounded = Values.decimal(number).setScale(0, mode).toBigInteger();
      if (rounded.bitLength() >= Long.SIZE) {
        throw outOfRange(number, type);
      }
      value = rounded.longValue();
    }
    if (value > most || value < -most - 1) {
      throw outOfRange(number, type);
    }
    return value;
  }

  private static Object temporal(long value, RelDataType from, RelDataType to) {
    long millis = SqlTypeUtil.isDate(from) ? value * Values.MILLIS_PER_DAY : value;
    if (SqlTypeUtil.isDate(to)) {
      return (int) Math.floorDiv(millis, Values.MILLIS_PER_DAY);
    }
    return isTimestamp(to) ? (Object) millis : (Object) Values.millis(Values.time(millis));
  }

  private static String cut(String text, int length) {
    boolean fits =
        length < 0 || text.length() <= length || text.codePointCount(0, text.length()) <= length;
    return fits ? text : text.substring(0, text.offsetByCodePoints(0, length));
  }

  private static OxqlException outOfRange(Number number, RelDataType type) {
    return new OxqlException(
        ErrorCode.OUT_OF_RANGE,
        "The number %s is out of range for %s."
            .formatted(Values.quote(number.toString()), SqlTypes.spell(type)));
  }

  private static boolean isNumberOrTruth(RelDataType type) {
    return SqlTypeUtil.isNumeric(type) || SqlTypeUtil.isBoolean(type);
  }

  private static boolean isTimestamp(RelDataType type) {
    return type.getSqlTypeName() == SqlTypeName.TIMESTAMP
        || type.getSqlTypeName() == SqlTypeName.TIMESTAMP_WITH_LOCAL_TIME_ZONE;
  }

  private static boolean isScalar(RelDataType type) {
    return switch (type.getSqlTypeName()) {
      case BOOLEAN, TINYINT, SMALLINT, INTEGER, BIGINT, DECIMAL, REAL, FLOAT, DOUBLE -> true;
      case CHAR, VARCHAR, BINARY, VARBINARY, DATE, TIME, OTHER -> true;
      default -> isTimestamp(type);
    };
  }
}
