package org.oxql.adapter.path.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.oxql.storage.text.Casts;

/** XPath's conversions between numbers and text. */
public final class Numbers {
  private static final double LARGEST_PLAIN_INTEGER = 1e15;
  private static final int DIGITS_ALWAYS_KEPT = 15;

  private Numbers() {}

  /** An optional minus and digits with a fraction; else NaN. No plus sign and no exponent. */
  public static double parse(String text) {
    for (int i = 0; i < text.length(); i++) {
      char character = text.charAt(i);
      if (character > '9' || character == '+') {
        return Double.NaN;
      }
    }
    return Casts.number(text);
  }

  /** The fewest digits that identify the number, never with an exponent. */
  public static String format(double number) {
    if (!Double.isFinite(number)) {
      return Double.toString(number);
    }
    if (number == Math.rint(number) && Math.abs(number) < LARGEST_PLAIN_INTEGER) {
      return Long.toString((long) number);
    }
    // Double.toString would do, but its digits differ between Java versions.
    BigDecimal exact = new BigDecimal(number);
    for (int digits = DIGITS_ALWAYS_KEPT; ; digits++) {
      BigDecimal rounded = exact.round(new MathContext(digits, RoundingMode.HALF_EVEN));
      if (Double.parseDouble(rounded.toString()) == number) {
        return rounded.stripTrailingZeros().toPlainString();
      }
    }
  }
}
