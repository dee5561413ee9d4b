package org.oxql.adapter.sql.value;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/**
 * A value of DECIMAL without a precision. It keeps its scale for display, but 2.5 equals 2.50, as
 * the hash tables of joins and groupings need.
 */
public final class FreeDecimal extends BigDecimal {
  private static final long serialVersionUID = 1L;

  private FreeDecimal(BigDecimal value) {
    super(value.unscaledValue(), value.scale());
  }

  public static BigDecimal of(BigDecimal value) {
    return value instanceof FreeDecimal ? value : new FreeDecimal(withoutExponent(value));
  }

  /** An ordinary BigDecimal, fit to hand to a client. */
  public static BigDecimal plain(BigDecimal value) {
    return value instanceof FreeDecimal
        ? new BigDecimal(value.unscaledValue(), value.scale())
        : withoutExponent(value);
  }

  private static BigDecimal withoutExponent(BigDecimal value) {
    return value.scale() < 0 ? value.setScale(0, RoundingMode.UNNECESSARY) : value;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof BigDecimal number && compareTo(number) == 0;
  }

  @Override
  public int hashCode() {
    return Double.hashCode(doubleValue());
  }
}
