package org.oxql.adapter.sql.value;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.DataType;
import org.oxql.adapter.sql.SqlTypes;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;

/** Moves values between the classes inside a plan and those that clients see. */
public final class Values {
  public static final long MILLIS_PER_DAY = 86_400_000L;
  private static final long NANOS_PER_MILLI = 1_000_000L;

  private Values() {}

  /** A value of a plan in the class that {@link DataType} names. */
  public static @Nullable Object toClient(@Nullable Object value, RelDataType type) {
    if (value == null) {
      return null;
    }
    return switch (type.getSqlTypeName()) {
      case CHAR, VARCHAR, BOOLEAN, OTHER -> value;
      case TINYINT, SMALLINT, INTEGER ->
          value instanceof Integer ? value : number(value).intValue();
      case BIGINT -> value instanceof Long ? value : number(value).longValue();
      case REAL -> Double.valueOf(value.toString());
      case FLOAT, DOUBLE -> number(value).doubleValue();
      case DECIMAL -> FreeDecimal.plain(decimal(value));
      case DATE -> date(value);
      case TIME, TIME_WITH_LOCAL_TIME_ZONE -> time(value);
      case TIMESTAMP, TIMESTAMP_WITH_LOCAL_TIME_ZONE -> timestamp(value);
      case BINARY, VARBINARY -> value instanceof ByteString bytes ? bytes.getBytes() : value;
      case ARRAY, MULTISET -> toClient((List<?>) value, requireNonNull(type.getComponentType()));
      default -> TextForms.write(value, type);
    };
  }

  private static List<@Nullable Object> toClient(List<?> elements, RelDataType type) {
    List<@Nullable Object> converted = new ArrayList<>(elements.size());
    elements.forEach(element -> converted.add(toClient(element, type)));
    return converted;
  }

  /** A literal's value as a plan holds it. */
  public static @Nullable Object of(RexLiteral literal) {
    RelDataType type = literal.getType();
    if (literal.isNull()) {
      return null;
    }
    if (SqlTypeUtil.isExactNumeric(type)) {
      BigDecimal value = requireNonNull(literal.getValueAs(BigDecimal.class));
      // Calcite pads a literal to the scale of its type, which for this type means nothing.
      return Conversions.fit(
          SqlTypes.isFreeDecimal(type) ? value.stripTrailingZeros() : value, type);
    }
    return switch (type.getSqlTypeName()) {
      case CHAR, VARCHAR -> literal.getValueAs(String.class);
      case REAL -> literal.getValueAs(Float.class);
      case FLOAT, DOUBLE -> literal.getValueAs(Double.class);
      case DATE, TIME, INTERVAL_YEAR, INTERVAL_YEAR_MONTH, INTERVAL_MONTH ->
          literal.getValueAs(Integer.class);
      case TIMESTAMP, TIMESTAMP_WITH_LOCAL_TIME_ZONE -> literal.getValueAs(Long.class);
      default ->
          SqlTypeName.DAY_INTERVAL_TYPES.contains(type.getSqlTypeName())
              ? literal.getValueAs(Long.class)
              : literal.getValue();
    };
  }

  public static Number number(Object value) {
    return (Number) value;
  }

  public static BigDecimal decimal(Object number) {
    if (number instanceof BigDecimal decimal) {
      return decimal;
    }
    if (number instanceof Double || number instanceof Float) {
      if (!Double.isFinite(number(number).doubleValue())) {
        throw new OxqlException(ErrorCode.OUT_OF_RANGE, number + " is not an exact number.");
      }
      return new BigDecimal(number.toString()).stripTrailingZeros();
    }
    return number instanceof BigInteger whole
        ? new BigDecimal(whole)
        : BigDecimal.valueOf(number(number).longValue());
  }

  public static LocalDate date(Object days) {
    return LocalDate.ofEpochDay(number(days).longValue());
  }

  public static LocalTime time(Object millis) {
    return LocalTime.ofNanoOfDay(
        Math.floorMod(number(millis).longValue(), MILLIS_PER_DAY) * NANOS_PER_MILLI);
  }

  public static LocalDateTime timestamp(Object millis) {
    return LocalDateTime.ofInstant(
        Instant.ofEpochMilli(number(millis).longValue()), ZoneOffset.UTC);
  }

  public static int days(LocalDate date) {
    return Math.toIntExact(date.toEpochDay());
  }

  public static int millis(LocalTime time) {
    return (int) (time.toNanoOfDay() / NANOS_PER_MILLI);
  }

  public static long millis(LocalDateTime timestamp) {
    return timestamp.toInstant(ZoneOffset.UTC).toEpochMilli();
  }

  /** A value as a message quotes it, cut short if it is long. */
  public static String quote(String text) {
    int limit = 80;
    boolean cut = text.codePointCount(0, text.length()) > limit;
    return "'" + (cut ? text.substring(0, text.offsetByCodePoints(0, limit)) + "..." : text) + "'";
  }
}
