package org.oxql.adapter.table.scan;

import com.google.common.base.Ascii;
import com.google.common.primitives.Longs;
import java.time.Instant;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.sql.value.Moment;
import org.oxql.adapter.table.mapping.ValueOrder;
import org.oxql.storage.text.Casts;
import org.oxql.storage.text.Whitespace;

/**
 * Turns a text that spells a number or a moment into a key: a string that compares with other keys
 * as the values do, exactly and for any number of digits. So whatever sorts strings can sort by
 * value.
 *
 * <pre>
 *   0.0250  = 0.25 * 10^-1   E | 7fffffffffffffff | 25       rank, biased exponent, digits
 *   -0.0250                  C | 8000000000000000 | 74 | ~   the same, each part inverted
 *   a moment                 E | biased seconds   | nanoseconds
 * </pre>
 */
public final class ValueKeys {
  // The first character of a key, in ascending order. As in PostgreSQL, NaN is above all numbers.
  private static final String LOW_TEXT = "A";
  private static final String NEGATIVE_INFINITY = "B";
  private static final String NEGATIVE = "C";
  private static final String ZERO = "D";
  private static final String POSITIVE = "E";
  private static final String INFINITY = "F";
  private static final String NOT_A_NUMBER = "G";
  private static final String HIGH_TEXT = "H";

  /** Below every character of a key, so that a shorter key stays before a longer one. */
  private static final char BEFORE_TEXT = '!';

  /** Above every digit, so that of two negative numbers the one with fewer digits is greater. */
  private static final char AFTER_NEGATIVE = '~';

  private static final long MAX_EXPONENT = Long.MAX_VALUE / 2;
  private static final HexFormat HEX = HexFormat.of();

  private ValueKeys() {}

  /** Compares by value, or as text if one of the two spells no value of this order. */
  public static int compare(ValueOrder order, String left, String right) {
    String leftKey = of(order, left);
    String rightKey = leftKey == null ? null : of(order, right);
    return leftKey == null || rightKey == null
        ? left.compareTo(right)
        : leftKey.compareTo(rightKey);
  }

  /** The key of the value that a text spells, or null if it spells none of this order. */
  public static @Nullable String of(ValueOrder order, String text) {
    String trimmed = Whitespace.trim(text);
    return switch (order) {
      case TEXT -> null;
      case NUMBER -> ofNumber(trimmed);
      case DATE, TIMESTAMP -> ofMoment(Moment.parse(trimmed), /* withDay= */ true);
      case TIME -> ofMoment(Moment.parse(trimmed), /* withDay= */ false);
    };
  }

  /** As {@link #of}; other texts come before or after all values, as they do beside digits. */
  public static String ofAnyText(ValueOrder order, String text) {
    String key = of(order, text);
    return key != null ? key : rankOfText(text) + text;
  }

  /** A key that sorts by value and then by text, and from which {@link #textOf} gets the text. */
  public static String forSorting(ValueOrder order, String text) {
    String key = of(order, text);
    return (key != null ? key : rankOfText(text)) + BEFORE_TEXT + text;
  }

  public static String textOf(String sortKey) {
    return sortKey.substring(sortKey.indexOf(BEFORE_TEXT) + 1);
  }

  private static String rankOfText(String text) {
    return text.compareTo("0") < 0 ? LOW_TEXT : HIGH_TEXT;
  }

  private static @Nullable String ofMoment(@Nullable Moment moment, boolean withDay) {
    if (moment == null || (moment.day() != null) != withDay) {
      return null;
    }
    Instant instant = moment.instant();
    return POSITIVE + ascending(instant.getEpochSecond()) + HEX.toHexDigits(instant.getNano());
  }

  private static String ascending(long number) {
    return HEX.toHexDigits(number ^ Long.MIN_VALUE);
  }

  private static @Nullable String ofNumber(String text) {
    boolean negative = text.startsWith("-");
    int start = Casts.afterSign(text, 0);
    int point = Casts.afterDigits(text, start);
    int fraction = text.startsWith(".", point) ? point + 1 : point;
    int end = Casts.afterDigits(text, fraction);
    if (point == start && end == fraction) {
      return ofWord(text);
    }
    Long exponent = exponent(text, end);
    String digits = text.substring(start, point) + text.substring(fraction, end);
    return exponent == null ? null : ofDigits(negative, digits, exponent + (point - start));
  }

  private static @Nullable String ofWord(String text) {
    return switch (Ascii.toLowerCase(text)) {
      case "-inf", "-infinity" -> NEGATIVE_INFINITY;
      case "inf", "+inf", "infinity", "+infinity" -> INFINITY;
      case "nan" -> NOT_A_NUMBER;
      default -> null;
    };
  }

  /** The exponent that the rest of the text spells: 0 for no rest, and null for anything else. */
  private static @Nullable Long exponent(String text, int at) {
    if (at == text.length()) {
      return 0L;
    }
    int start = Casts.afterSign(text, at + 1);
    if (Ascii.toLowerCase(text.charAt(at)) != 'e'
        || start == text.length()
        || Casts.afterDigits(text, start) != text.length()) {
      return null;
    }
    Long written = Longs.tryParse(text.substring(start));
    long size = written == null ? MAX_EXPONENT : Math.min(written, MAX_EXPONENT);
    return text.charAt(at + 1) == '-' ? -size : size;
  }

  /** The key of 0.digits times ten to the exponent. */
  private static String ofDigits(boolean negative, String digits, long exponent) {
    int first = 0;
    int end = digits.length();
    while (first < end && digits.charAt(first) == '0') {
      first++;
    }
    while (first < end && digits.charAt(end - 1) == '0') {
      end--;
    }
    if (first == end) {
      return ZERO;
    }
    if (!negative) {
      return POSITIVE + ascending(exponent - first) + digits.substring(first, end);
    }
    StringBuilder key = new StringBuilder(NEGATIVE).append(ascending(~(exponent - first)));
    for (int i = first; i < end; i++) {
      key.append('9' - digits.charAt(i));
    }
    return key.append(AFTER_NEGATIVE).toString();
  }
}
