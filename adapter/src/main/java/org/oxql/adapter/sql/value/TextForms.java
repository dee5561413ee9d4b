package org.oxql.adapter.sql.value;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;

/** Writes values as text, in PostgreSQL's forms. */
public final class TextForms {
  private static final int MOST_PLAIN_EXPONENT = 14;
  private static final int LEAST_PLAIN_EXPONENT = -4;

  private static final Pattern QUOTED_IN_ARRAY = Pattern.compile("^$|(?i)^NULL$|[{},\"\\\\\\s]");
  private static final Pattern QUOTED_IN_ROW = Pattern.compile("^$|[(),\"\\\\\\s]");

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
      case ARRAY, MULTISET -> array((List<?>) value, requireNonNull(type.getComponentType()));
      case ROW -> bracketed(fields(value), type);
      default -> value.toString();
    };
  }

  /** As {@link #write}, in the forms of XML Schema where those differ. */
  public static String writeForXml(Object value, RelDataType type) {
    if (value instanceof ByteString bytes) {
      return bytes.toBase64String();
    }
    if (type.isStruct()) {
      return row(fields(value), type);
    }
    return SqlTypeUtil.isTimestamp(type) ? timestamp(value, "T") : write(value, type);
  }

  private static List<?> fields(Object row) {
    return row instanceof Object[] fields
        ? Arrays.asList(fields)
        : row instanceof List<?> list ? list : List.of(row);
  }

  /**
   * Clients get a row as {@code [1, a]} and not in PostgreSQL's form, since programs read it so.
   */
  private static String bracketed(List<?> fields, RelDataType type) {
    StringJoiner text = new StringJoiner(", ", "[", "]");
    for (int i = 0; i < fields.size(); i++) {
      Object field = fields.get(i);
      text.add(field == null ? "null" : write(field, type.getFieldList().get(i).getType()));
    }
    return text.toString();
  }

  private static String array(List<?> elements, RelDataType type) {
    StringJoiner text = new StringJoiner(",", "{", "}");
    for (Object element : elements) {
      String part = element == null ? "NULL" : part(element, type);
      boolean quoted =
          element != null
              && type.getComponentType() == null
              && QUOTED_IN_ARRAY.matcher(part).find();
      text.add(quoted ? '"' + part.replaceAll("[\"\\\\]", "\\\\$0") + '"' : part);
    }
    return text.toString();
  }

  private static String row(List<?> fields, RelDataType type) {
    StringJoiner text = new StringJoiner(",", "(", ")");
    for (int i = 0; i < fields.size(); i++) {
      Object field = fields.get(i);
      String part = field == null ? "" : part(field, type.getFieldList().get(i).getType());
      boolean quoted = field != null && QUOTED_IN_ROW.matcher(part).find();
      text.add(quoted ? '"' + part.replaceAll("[\"\\\\]", "$0$0") + '"' : part);
    }
    return text.toString();
  }

  /** A value inside an array or a row. */
  private static String part(Object value, RelDataType type) {
    return value instanceof Boolean truth ? (truth ? "t" : "f") : write(value, type);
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
