package org.oxql.adapter.table.scan;

import com.google.common.collect.Range;
import com.google.common.collect.RangeSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.select.Hint;
import org.oxql.storage.index.PathStatistics;
import org.oxql.storage.index.ValueRange;

/** Accepts the strings in some ranges, ordered as SQL orders them here: by UTF-16 unit. */
final class StringRanges implements ValueTest {
  private final RangeSet<String> ranges;
  private final boolean orNull;
  private final String text;
  private final @Nullable Set<String> listed;
  private final byte @Nullable [] only;

  StringRanges(RangeSet<String> ranges, boolean orNull, String text) {
    this.ranges = ranges;
    this.orNull = orNull;
    this.text = text;
    this.listed = listed(ranges);
    this.only =
        listed != null && listed.size() == 1 ? TextPattern.utf8(listed.iterator().next()) : null;
  }

  private static @Nullable Set<String> listed(RangeSet<String> ranges) {
    Set<String> strings = new HashSet<>();
    for (Range<String> range : ranges.asRanges()) {
      if (!isPoint(range)) {
        return null;
      }
      strings.add(range.lowerEndpoint());
    }
    return strings;
  }

  static boolean isPoint(Range<String> range) {
    return range.hasLowerBound()
        && range.hasUpperBound()
        && range.lowerEndpoint().equals(range.upperEndpoint());
  }

  @Override
  public boolean accepts(@Nullable Object value) {
    if (value == null) {
      return orNull;
    }
    return listed != null ? listed.contains(value) : ranges.contains((String) value);
  }

  @Override
  public boolean acceptsText(byte[] bytes, int start, int end) {
    return only != null
        ? Arrays.equals(bytes, start, end, only, 0, only.length)
        : ValueTest.super.acceptsText(bytes, start, end);
  }

  @Override
  public boolean acceptsAllValues() {
    return ranges.encloses(Range.all());
  }

  @Override
  public boolean acceptsNoValue() {
    return ranges.isEmpty();
  }

  @Override
  public Optional<Set<String>> strings() {
    return Optional.ofNullable(listed);
  }

  @Override
  public Hint hint(PathStatistics statistics) {
    List<Hint> hints = new ArrayList<>();
    for (Range<String> range : ranges.asRanges()) {
      String low = range.hasLowerBound() ? range.lowerEndpoint() : null;
      String high = range.hasUpperBound() ? range.upperEndpoint() : null;
      if (isPoint(range)) {
        ValueRange equal = new ValueRange.Equal(range.lowerEndpoint());
        // An empty element may be NULL.
        hints.add(range.contains("") ? new Hint.Value(equal) : new Hint.Exactly(equal));
      } else if (statistics.uncollapsed() == 0
          && ordersByCodePoint(low)
          && ordersByCodePoint(high)) {
        hints.add(new Hint.Value(new ValueRange.Strings(low, high)));
      } else {
        return Hint.NONE;
      }
    }
    if (ranges.complement().asRanges().stream().allMatch(StringRanges::isPoint)) {
      return Hint.NONE;
    }
    return hints.size() == 1 ? hints.get(0) : new Hint.AnyOf(hints);
  }

  /** Below the surrogates, comparing with a bound by unit and by code point comes to the same. */
  private static boolean ordersByCodePoint(@Nullable String bound) {
    return bound == null || bound.chars().allMatch(unit -> unit < Character.MIN_SURROGATE);
  }

  @Override
  public String toString() {
    return text;
  }
}
