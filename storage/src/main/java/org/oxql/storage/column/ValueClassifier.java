package org.oxql.storage.column;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.oxql.storage.summary.Counters;
import org.oxql.storage.text.Casts;
import org.oxql.storage.text.ValueType;
import org.oxql.storage.text.Whitespace;

/** Finds the {@link ValueType} of UTF-8 values, making strings only of those that come close. */
public final class ValueClassifier {
  private static final int MOST_DIGITS = 38;
  private static final int LONG_DIGITS = 19;
  private static final int DATE_LENGTH = 10;
  private static final int LONGEST_TIMESTAMP = 23;
  private static final byte[] TRUE = "true".getBytes(UTF_8);
  private static final byte[] FALSE = "false".getBytes(UTF_8);
  private static final Pattern TIME = Pattern.compile("T\\d\\d:\\d\\d:\\d\\d(\\.\\d{1,3})?");

  private ValueClassifier() {}

  /** Counts a value as a load does, and gives its type. */
  public static ValueType count(byte[] bytes, int length, Counters counters) {
    int start = 0;
    int end = length;
    while (start < end && Whitespace.is(bytes[start])) {
      start++;
    }
    while (end > start && Whitespace.is(bytes[end - 1])) {
      end--;
    }
    ValueType type = start == end ? ValueType.EMPTY : numberType(bytes, start, end, counters);
    if (type == ValueType.TEXT) {
      type = otherType(bytes, start, end);
    }
    counters.countValue(type);
    return type;
  }

  /** Also counts the digits of such forms as +1, 007 and .5, which only a schema makes numbers. */
  private static ValueType numberType(byte[] bytes, int start, int end, Counters counters) {
    int first = bytes[start] == '-' || bytes[start] == '+' ? start + 1 : start;
    int point = afterDigits(bytes, first, end);
    int whole = point - first;
    if (point < end && (bytes[point] != '.' || afterDigits(bytes, point + 1, end) < end)) {
      return ValueType.TEXT;
    }
    int fraction = Math.max(0, end - point - 1);
    counters.countDigits(Math.min(whole, MOST_DIGITS + 1), Math.min(fraction, MOST_DIGITS + 1));
    boolean plain =
        bytes[start] != '+'
            && (whole == 1 || (whole > 1 && bytes[first] != '0'))
            && (point == end || fraction > 0);
    if (!plain || whole + fraction > MOST_DIGITS) {
      return ValueType.TEXT;
    }
    boolean integer =
        fraction == 0
            && (whole < LONG_DIGITS
                || new BigInteger(new String(bytes, start, end - start, UTF_8)).bitLength() < 64);
    return integer ? ValueType.INTEGER : ValueType.DECIMAL;
  }

  private static ValueType otherType(byte[] bytes, int start, int end) {
    int length = end - start;
    if (length >= DATE_LENGTH && length <= LONGEST_TIMESTAMP && bytes[start + 4] == '-') {
      return temporalType(new String(bytes, start, length, UTF_8));
    }
    boolean truth =
        Arrays.equals(bytes, start, end, TRUE, 0, TRUE.length)
            || Arrays.equals(bytes, start, end, FALSE, 0, FALSE.length);
    return truth ? ValueType.BOOLEAN : ValueType.TEXT;
  }

  private static ValueType temporalType(String text) {
    if (text.startsWith("0000") || Casts.leadingDay(text) == null) {
      return ValueType.TEXT;
    }
    if (text.length() == DATE_LENGTH) {
      return ValueType.DATE;
    }
    boolean plainTime = TIME.matcher(text).region(DATE_LENGTH, text.length()).matches();
    return plainTime && Casts.date(text) != null ? ValueType.TIMESTAMP : ValueType.TEXT;
  }

  private static int afterDigits(byte[] bytes, int start, int end) {
    int at = start;
    while (at < end && bytes[at] >= '0' && bytes[at] <= '9') {
      at++;
    }
    return at;
  }
}
