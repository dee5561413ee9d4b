package org.oxql.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.io.ByteSource;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Date;
import java.sql.Timestamp;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.XmlValue;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;

/** Converts the values of a session. What does not fit is an error, never a different value. */
final class Values {
  private static final int LONGEST_SHOWN = 60;

  /** Beyond this exponent, writing a number out would take long and no target could hold it. */
  private static final int LARGEST_EXPONENT = 10_000;

  private Values() {}

  /** The standard JDBC object for a value that is not lazy. */
  static @Nullable Object toJdbc(@Nullable Object value) {
    if (value instanceof LocalDate date) {
      return Date.valueOf(date);
    }
    if (value instanceof LocalTime) {
      return Times.sqlTime(value, null);
    }
    if (value instanceof LocalDateTime timestamp) {
      return Timestamp.valueOf(timestamp);
    }
    if (value instanceof List<?> list) {
      List<@Nullable Object> elements = new ArrayList<>();
      list.forEach(element -> elements.add(isLazy(element) ? text(element) : element));
      return new JdbcArray(elements);
    }
    return value;
  }

  /** Whether reading the value may read the store. */
  static boolean isLazy(@Nullable Object value) {
    // The JVM is slow to find that a class lacks an interface, and this is asked of every cell.
    if (value instanceof String || value instanceof Number) {
      return false;
    }
    return value instanceof XmlValue || value instanceof ByteSource || value instanceof List;
  }

  /** The value as text, spelled as PostgreSQL does except that booleans are whole words. */
  static String text(@Nullable Object value) {
    if (value instanceof String text) {
      return text;
    }
    if (value instanceof Long || value instanceof Integer) {
      return value.toString();
    }
    if (value instanceof BigDecimal number) {
      return number.toPlainString();
    }
    if (value instanceof Double || value instanceof Float) {
      return approximateText((Number) value);
    }
    if (value instanceof Temporal time) {
      return Times.text(time);
    }
    if (value instanceof byte[] || value instanceof ByteSource) {
      return "\\x" + HexFormat.of().formatHex(bytes(value));
    }
    if (value instanceof List<?> list) {
      return list.stream().map(Values::elementText).collect(Collectors.joining(",", "{", "}"));
    }
    return value == null ? "NULL" : value.toString();
  }

  private static String approximateText(Number number) {
    double size = Math.abs(number.doubleValue());
    if (!Double.isFinite(size)) {
      return number.toString();
    }
    BigDecimal digits = new BigDecimal(number.toString()).stripTrailingZeros();
    boolean plain = size == 0 || (size >= 1e-6 && size < 1e15);
    return plain ? digits.toPlainString() : Ascii.toLowerCase(digits.toString());
  }

  private static String elementText(@Nullable Object element) {
    String text = text(element);
    boolean plain =
        element == null
            || element instanceof List
            || (text.matches("[^\\s,{}\"\\\\]+") && !Ascii.equalsIgnoreCase(text, "NULL"));
    return plain ? text : '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }

  static boolean truth(Object value) {
    if (value instanceof Boolean truth) {
      return truth;
    }
    String text =
        value instanceof Number ? decimal(value).stripTrailingZeros().toString() : text(value);
    return switch (Ascii.toLowerCase(text.strip())) {
      case "true", "t", "yes", "y", "on", "1" -> true;
      case "false", "f", "no", "n", "off", "0" -> false;
      default -> throw cannotRead(value, "a boolean");
    };
  }

  static long integer(Object value, long least, long most, String target) {
    long result;
    if (value instanceof Long || value instanceof Integer) {
      result = ((Number) value).longValue();
    } else {
      BigInteger whole = whole(value);
      if (whole.bitLength() >= Long.SIZE) {
        throw outOfRange(value, target);
      }
      result = whole.longValue();
    }
    if (result < least || result > most) {
      throw outOfRange(value, target);
    }
    return result;
  }

  static BigInteger whole(Object value) {
    try {
      return decimal(value).toBigIntegerExact();
    } catch (ArithmeticException e) {
      throw new OxqlException(
          ErrorCode.OUT_OF_RANGE,
          shown(value) + " is not a whole number. Read it as a BigDecimal, or ROUND it in SQL.",
          e);
    }
  }

  static BigDecimal decimal(Object value) {
    if (value instanceof BigDecimal number) {
      return number;
    }
    if (value instanceof Boolean truth) {
      return truth ? BigDecimal.ONE : BigDecimal.ZERO;
    }
    if (!(value instanceof Number || value instanceof String)) {
      throw cannotRead(value, "a number");
    }
    BigDecimal number;
    try {
      number = new BigDecimal(value.toString().strip());
    } catch (NumberFormatException e) {
      throw cannotRead(value, "a number");
    }
    if (Math.abs((long) number.scale()) > LARGEST_EXPONENT) {
      throw outOfRange(value, "a number");
    }
    return number;
  }

  /** The nearest double. */
  static double approximate(Object value) {
    if (value instanceof Double number) {
      return number;
    }
    if (!(value instanceof Long || value instanceof Integer || value instanceof BigDecimal)
        && value.toString().matches("NaN|-?Infinity")) {
      return Double.parseDouble(value.toString());
    }
    BigDecimal exact = decimal(value);
    double nearest = exact.doubleValue();
    if (Double.isInfinite(nearest) || (nearest == 0 && exact.signum() != 0)) {
      throw outOfRange(value, "a double");
    }
    return nearest;
  }

  /** The nearest float. */
  static float single(Object value) {
    double wide = approximate(value);
    float nearest = (float) wide;
    if (Float.isInfinite(nearest) != Double.isInfinite(wide) || (nearest == 0 && wide != 0)) {
      throw outOfRange(value, "a float");
    }
    return nearest;
  }

  /** Bytes as they are; text and XML as UTF-8. */
  static byte[] bytes(Object value) {
    if (value instanceof byte[] bytes) {
      return bytes.clone();
    }
    if (value instanceof String || value instanceof XmlValue) {
      return value.toString().getBytes(UTF_8);
    }
    if (!(value instanceof ByteSource source)) {
      throw cannotRead(value, "bytes");
    }
    try {
      return source.read();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static InputStream asciiStream(String text) {
    if (!CharMatcher.ascii().matchesAllOf(text)) {
      throw cannotRead(text, "ASCII");
    }
    return new ByteArrayInputStream(text.getBytes(UTF_8));
  }

  static OxqlException cannotRead(Object value, String target) {
    return new OxqlException(
        ErrorCode.BAD_VALUE, shown(value) + " cannot be read as " + target + ".");
  }

  private static OxqlException outOfRange(Object value, String target) {
    return new OxqlException(
        ErrorCode.OUT_OF_RANGE, shown(value) + " does not fit " + target + ".");
  }

  private static String shown(Object value) {
    if (value instanceof XmlValue) {
      return "This XML value";
    }
    if (isLazy(value) || value instanceof byte[]) {
      return value instanceof List ? "An array" : "A binary value";
    }
    return "'" + Ascii.truncate(text(value), LONGEST_SHOWN, "...") + "'";
  }
}
