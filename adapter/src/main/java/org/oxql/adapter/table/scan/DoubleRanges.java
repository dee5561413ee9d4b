package org.oxql.adapter.table.scan;

import com.google.common.collect.Range;
import com.google.common.collect.RangeSet;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.select.Hint;
import org.oxql.adapter.sql.value.Floats;
import org.oxql.storage.index.PathStatistics;
import org.oxql.storage.index.ValueRange;

/** Accepts the doubles in some ranges, which are given by their {@link Floats#key keys}. */
record DoubleRanges(RangeSet<Long> keys, boolean orNull, String text) implements ValueTest {

  static Long key(Object number) {
    return Floats.key(((Number) number).doubleValue());
  }

  @Override
  public boolean accepts(@Nullable Object value) {
    return value == null ? orNull : keys.contains(key(value));
  }

  @Override
  public Hint hint(PathStatistics statistics) {
    List<Hint> hints = new ArrayList<>();
    for (Range<Long> range : keys.asRanges()) {
      hints.add(
          new Hint.Value(
              new ValueRange.Numbers(
                  range.hasLowerBound() ? bound(range.lowerEndpoint()) : Double.NEGATIVE_INFINITY,
                  range.hasUpperBound()
                      ? bound(range.upperEndpoint())
                      : Double.POSITIVE_INFINITY)));
    }
    return hints.size() == 1 ? hints.get(0) : new Hint.AnyOf(hints);
  }

  /** The index holds no NaN, which comes after all that it does hold. */
  private static double bound(long key) {
    double number = Floats.ofKey(key);
    return Double.isNaN(number) ? Double.POSITIVE_INFINITY : number;
  }

  @Override
  public String toString() {
    return text;
  }
}
