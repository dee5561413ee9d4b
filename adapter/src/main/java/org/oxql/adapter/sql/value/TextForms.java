package org.oxql.adapter.sql.value;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Locale;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;

/** Writes values as text, in PostgreSQL's forms. */
public final class TextForms {
  private static final int MOST_PLAIN_EXPONENT = 14;
  private static final int LEAST_PLAIN_EXPONENT = -4;

  private TextForms() {}

  public static String write(Object value, RelDataType type) {
    SqlTypeName name = type.getSqlTypeName();
    if (SqlTypeUtil.isInterval(type)) {
      long amount = Values.number(value).longValue();
      return SqlTypeName.YEAR_INTERVAL_TYPES.contains(name) ? months(amount) : duration(amount);
    }
    return switch (name) {
      case DECIMAL -> Values.decimal(value).toPlainString();
      case REAL, FLOAT, DOUBLE -> approximate(Values.number(value));
      case DATE -> Values.date(value).toString();
      case TIME, TIME_WITH_LOCAL_TIME_ZONE -> time(Values.time(value));
      case TIMESTAMP, TIMESTAMP_WITH_LOCAL_TIME_ZONE -> timestamp(value, " ");
      case BINARY, VARBINARY -> "\\x" + value;
      default -> value instanceof Object[] row ? Arrays.deepToString(row) : value.toString();
    };
  }

  /** As {@link #write}, in the forms of XML Schema where those differ. */
  public static String writeForXml(Object value, RelDataType type) {
    if (value instanceof ByteString bytes) {
      return bytes.toBase64String();
    }
    return SqlTypeUtil.isTimestamp(type) ? timestamp(value, "T") : write(value, type);
  }

  private static String timestamp(Object millis, String separator) {
    LocalDateTime timestamp = Values.timestamp(millis);
    return timestamp.toLocalDate() + separator + time(timestamp.toLocalTime());
  }

  private static String time(LocalTime time) {
    return DateTimeFormatter.ISO_LOCAL_TIME.format(time);
  }

  private static String approximate(Number number) {
    if (!Double.isFinite(number.doubleValue())) {
      return number.toString();
    }
    BigDecimal exact = Values.decimal(number);
    int exponent = exact.precision() - exact.scale() - 1;
    if (exponent >= LEAST_PLAIN_EXPONENT && exponent <= MOST_PLAIN_EXPONENT) {
      return exact.toPlainString();
    }
    return exact.scaleByPowerOfTen(-exponent).toPlainString()
        + String.format(Locale.ROOT, "e%+03d", exponent);
  }

  private static String months(long months) {
    String years = amount(months / 12, "year");
    return months == 0 ? "0 mons" : (years + amount(months % 12, "mon")).strip();
  }

  private static String duration(long millis) {
    long rest = millis % Values.MILLIS_PER_DAY;
    String clock = (rest < 0 ? "-" : "") + time(Values.time(Math.abs(rest)));
    String days = amount(millis / Values.MILLIS_PER_DAY, "day");
    return rest == 0 && millis != 0 ? days.strip() : days + clock;
  }

  private static String amount(long count, String unit) {
    return count == 0 ? "" : count + " " + unit + (count == 1 ? " " : "s ");
  }
}
