package org.oxql.adapter.sql.value;

/**
 * The order of floating-point numbers in PostgreSQL: NaN equals itself and comes last, and -0 is 0.
 */
public final class Floats {
  private Floats() {}

  /** A whole number that sorts as this one does. */
  public static long key(double number) {
    // Adding zero turns -0.0 into 0.0. The bits of negative numbers count the wrong way round.
    return flip(Double.doubleToLongBits(number + 0.0));
  }

  public static double ofKey(long key) {
    return Double.longBitsToDouble(flip(key));
  }

  private static long flip(long bits) {
    return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
  }
}
