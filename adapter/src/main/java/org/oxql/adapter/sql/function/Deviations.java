package org.oxql.adapter.sql.function;

import org.apache.calcite.sql.SqlKind;
import org.jspecify.annotations.Nullable;

/**
 * The running state of a variance or covariance; called by generated code. It sums products of
 * distances from the means so far (Welford's method), because the difference of two sums of squares
 * is all rounding error where the values are large and close.
 */
public final class Deviations {
  private long count;
  private double firstMean;
  private double secondMean;
  private double products;

  /** A variance gives its value as both. */
  public void add(double first, double second) {
    count++;
    double distance = first - firstMean;
    firstMean += distance / (double) count;
    secondMean += (second - secondMean) / (double) count;
    products += distance * (second - secondMean);
  }

  /** Null if there were too few values. */
  public @Nullable Double result(SqlKind kind) {
    return switch (kind) {
      case VAR_POP, COVAR_POP -> over(count);
      case VAR_SAMP, COVAR_SAMP -> over(count - 1);
      case STDDEV_POP -> root(over(count));
      case STDDEV_SAMP -> root(over(count - 1));
      case REGR_SXX, REGR_SYY -> over(Math.min(count, 1));
      default -> throw new IllegalArgumentException(kind.name());
    };
  }

  private @Nullable Double over(long divisor) {
    return divisor < 1 ? null : products / (double) divisor;
  }

  private static @Nullable Double root(@Nullable Double variance) {
    return variance == null ? null : Math.sqrt(variance);
  }
}
