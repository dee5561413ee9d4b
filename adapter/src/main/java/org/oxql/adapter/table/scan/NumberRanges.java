package org.oxql.adapter.table.scan;

import com.google.common.collect.BoundType;
import com.google.common.collect.Range;
import com.google.common.collect.RangeSet;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.select.Hint;
import org.oxql.adapter.table.ColumnType;
import org.oxql.storage.index.PathStatistics;
import org.oxql.storage.index.ValueRange;
import org.oxql.storage.text.Casts;
import org.oxql.storage.text.ValueType;

/** Accepts the values in some ranges, for every type whose values are held as exact numbers. */
final class NumberRanges implements ValueTest {
  private static final long MILLIS_PER_DAY = 86_400_000;
  private static final BigDecimal LOWEST = BigDecimal.valueOf(Long.MIN_VALUE);
  private static final BigDecimal HIGHEST = BigDecimal.valueOf(Long.MAX_VALUE);

  private final RangeSet<BigDecimal> ranges;
  private final boolean orNull;
  private final ColumnType type;
  private final String text;

  /** The whole numbers of the ranges, which spares most columns a BigDecimal for each row. */
  private final List<Span> spans = new ArrayList<>();

  NumberRanges(RangeSet<BigDecimal> ranges, boolean orNull, ColumnType type, String text) {
    this.ranges = ranges;
    this.orNull = orNull;
    this.type = type;
    this.text = text;
    for (Range<BigDecimal> range : ranges.asRanges()) {
      BigDecimal first = range.hasLowerBound() ? first(range, 0).max(LOWEST) : LOWEST;
      BigDecimal last = range.hasUpperBound() ? last(range, 0).min(HIGHEST) : HIGHEST;
      if (first.compareTo(last) <= 0) {
        spans.add(new Span(first.longValue(), last.longValue()));
      }
    }
  }

  /** The least number in the range with no more digits after the point than {@code scale}. */
  private static BigDecimal first(Range<BigDecimal> range, int scale) {
    return range.lowerBoundType() == BoundType.CLOSED
        ? range.lowerEndpoint().setScale(scale, RoundingMode.CEILING)
        : range
            .lowerEndpoint()
            .setScale(scale, RoundingMode.FLOOR)
            .add(BigDecimal.valueOf(1, scale));
  }

  private static BigDecimal last(Range<BigDecimal> range, int scale) {
    return range.upperBoundType() == BoundType.CLOSED
        ? range.upperEndpoint().setScale(scale, RoundingMode.FLOOR)
        : range
            .upperEndpoint()
            .setScale(scale, RoundingMode.CEILING)
            .subtract(BigDecimal.valueOf(1, scale));
  }

  static BigDecimal number(Object value) {
    return value instanceof BigDecimal decimal ? decimal : BigDecimal.valueOf(whole(value));
  }

  private static long whole(Object value) {
    if (value instanceof Boolean truth) {
      return truth ? 1 : 0;
    }
    return ((Number) value).longValue();
  }

  @Override
  public boolean accepts(@Nullable Object value) {
    if (value == null) {
      return orNull;
    }
    return value instanceof BigDecimal decimal
        ? ranges.contains(decimal)
        : acceptsWhole(whole(value));
  }

  @Override
  public boolean acceptsWhole(long value) {
    int low = 0;
    int high = spans.size() - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      Span span = spans.get(middle);
      if (value < span.first()) {
        high = middle - 1;
      } else if (value > span.last()) {
        low = middle + 1;
      } else {
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean acceptsAllValues() {
    return ranges.encloses(Range.all());
  }

  @Override
  public boolean acceptsNoValue() {
    return type == ColumnType.DECIMAL ? ranges.isEmpty() : spans.isEmpty();
  }

  @Override
  public Span span() {
    return spans.stream().reduce(Span.EMPTY, Span::enclose);
  }

  @Override
  public Hint hint(PathStatistics statistics) {
    // A schema's types admit spellings, such as a zone after a date, that the index reads
    // otherwise.
    if (type == ColumnType.BOOLEAN || statistics.values(ValueType.TEXT) > 0 || isNearlyAll()) {
      return Hint.NONE;
    }
    List<Hint> hints = new ArrayList<>();
    if (type == ColumnType.DECIMAL) {
      int scale = statistics.fractionDigits();
      ranges.asRanges().forEach(range -> hints.add(new Hint.Exactly(decimals(range, scale))));
    } else {
      // The index knows whole seconds only.
      Function<ValueRange, Hint> hint =
          type == ColumnType.TIMESTAMP ? Hint.Value::new : Hint.Exactly::new;
      spans.forEach(span -> hints.add(hint.apply(wholes(span))));
    }
    return hints.size() == 1 ? hints.get(0) : new Hint.AnyOf(hints);
  }

  private boolean isNearlyAll() {
    return ranges.complement().asRanges().stream()
        .allMatch(
            gap ->
                gap.hasLowerBound()
                    && gap.hasUpperBound()
                    && gap.lowerEndpoint().compareTo(gap.upperEndpoint()) == 0);
  }

  /** The bounds are read as the index read the values, so that both are rounded alike. */
  private static ValueRange decimals(Range<BigDecimal> range, int scale) {
    return new ValueRange.Numbers(
        range.hasLowerBound()
            ? Casts.number(first(range, scale).toString())
            : Double.NEGATIVE_INFINITY,
        range.hasUpperBound()
            ? Casts.number(last(range, scale).toString())
            : Double.POSITIVE_INFINITY);
  }

  private ValueRange wholes(Span span) {
    if (type != ColumnType.DATE && type != ColumnType.TIMESTAMP) {
      return new ValueRange.Numbers((double) span.first(), (double) span.last());
    }
    long unit = type == ColumnType.DATE ? MILLIS_PER_DAY : 1;
    return new ValueRange.Dates(
        span.first() == Long.MIN_VALUE ? Instant.MIN : Instant.ofEpochMilli(span.first() * unit),
        span.last() == Long.MAX_VALUE ? Instant.MAX : Instant.ofEpochMilli(span.last() * unit));
  }

  @Override
  public String toString() {
    return text;
  }
}
