package org.oxql.adapter.table.scan;

import com.google.common.collect.Range;
import com.google.common.collect.RangeSet;
import com.google.common.collect.TreeRangeSet;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.select.Hint;
import org.oxql.adapter.sql.Execution;
import org.oxql.storage.index.PathStatistics;
import org.oxql.storage.index.ValueRange;

/** Accepts the doubles that meet some bounds. As in generated code, NaN meets only {@code <>}. */
final class DoubleRanges implements ValueTest {
  private final RangeSet<Double> ranges = TreeRangeSet.create();
  private final boolean orNull;
  private final String text;
  private boolean orNaN;

  DoubleRanges(Comparisons comparisons, Execution execution, String text) {
    this.orNull = comparisons.orNull();
    this.text = text;
    comparisons.alternatives().forEach(bounds -> add(bounds, execution));
  }

  private void add(List<Comparisons.Bound> bounds, Execution execution) {
    RangeSet<Double> values = TreeRangeSet.create(List.of(Range.<Double>all()));
    boolean onlyUnequal = true;
    for (Comparisons.Bound bound : bounds) {
      boolean unequal = bound.operator() == Comparisons.Operator.NOT_EQUAL;
      if (!(bound.operand().value(execution) instanceof Number operand)
          || (Double.isNaN(operand.doubleValue()) && !unequal)) {
        return;
      }
      bound.operator().restrict(values, withOneZero(operand.doubleValue()));
      onlyUnequal &= unequal;
    }
    ranges.addAll(values);
    orNaN |= onlyUnequal;
  }

  /** Java's order tells -0.0 from 0.0, and their sum is 0.0. */
  private static Double withOneZero(double value) {
    return value + 0.0;
  }

  @Override
  public boolean accepts(@Nullable Object value) {
    if (!(value instanceof Double number)) {
      return orNull;
    }
    return number.isNaN() ? orNaN : ranges.contains(withOneZero(number));
  }

  @Override
  public Hint hint(PathStatistics statistics) {
    if (orNaN) {
      return Hint.NONE;
    }
    List<Hint> hints = new ArrayList<>();
    for (Range<Double> range : ranges.asRanges()) {
      hints.add(
          new Hint.Value(
              new ValueRange.Numbers(
                  range.hasLowerBound() ? range.lowerEndpoint() : Double.NEGATIVE_INFINITY,
                  range.hasUpperBound() ? range.upperEndpoint() : Double.POSITIVE_INFINITY)));
    }
    return hints.size() == 1 ? hints.get(0) : new Hint.AnyOf(hints);
  }

  @Override
  public String toString() {
    return text;
  }
}
