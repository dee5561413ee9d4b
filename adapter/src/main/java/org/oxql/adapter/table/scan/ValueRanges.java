package org.oxql.adapter.table.scan;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Range;
import com.google.common.collect.RangeSet;
import com.google.common.collect.TreeRangeSet;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.select.Hint;
import org.oxql.adapter.sql.Execution;
import org.oxql.adapter.sql.value.Moment;
import org.oxql.adapter.table.scan.Comparisons.Bound;
import org.oxql.storage.index.PathStatistics;
import org.oxql.storage.index.ValueRange;
import org.oxql.storage.text.Casts;
import org.oxql.storage.text.ValueType;
import org.oxql.storage.text.Whitespace;

/** Accepts the texts that meet some bounds, compared as {@link ValueKeys#compare} does. */
final class ValueRanges implements ValueTest {
  private final ColumnOrder order;
  private final boolean orNull;
  private final String text;

  /** Tests the texts that spell no value, which meet every bound as text. */
  private final ValueTest asText;

  /** The keys that pass, for the texts that meet those bounds that spell no value. */
  private final Map<RangeSet<String>, RangeSet<String>> keysByTexts = new LinkedHashMap<>();

  private final Map<String, String> boundsByKey = new HashMap<>();

  ValueRanges(Comparisons comparisons, Execution execution, ValueTest asText) {
    this.order = comparisons.order();
    this.orNull = comparisons.orNull();
    this.text = asText.toString();
    this.asText = asText;
    comparisons.alternatives().forEach(bounds -> add(bounds, execution));
  }

  private void add(List<Bound> bounds, Execution execution) {
    RangeSet<String> texts = TreeRangeSet.create(List.of(Range.all()));
    RangeSet<String> keys = TreeRangeSet.create(texts);
    for (Bound bound : bounds) {
      if (!(bound.operand().value(execution) instanceof String operand)) {
        return;
      }
      String key = ValueKeys.of(order.order(), operand);
      if (key == null) {
        bound.operator().restrict(texts, operand);
      } else {
        bound.operator().restrict(keys, key);
        boundsByKey.put(key, Whitespace.trim(operand));
      }
    }
    keysByTexts.computeIfAbsent(texts, absent -> TreeRangeSet.create()).addAll(keys);
  }

  @Override
  public boolean accepts(@Nullable Object value) {
    if (!(value instanceof String spelling)) {
      return orNull;
    }
    String key = ValueKeys.of(order.order(), spelling);
    if (key == null) {
      return asText.accepts(spelling);
    }
    for (Map.Entry<RangeSet<String>, RangeSet<String>> part : keysByTexts.entrySet()) {
      if (part.getValue().contains(key) && part.getKey().contains(spelling)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public Hint hint(PathStatistics statistics) {
    RangeSet<String> keys = TreeRangeSet.create();
    keysByTexts.values().forEach(keys::addAll);
    boolean isNearlyAll = keys.complement().asRanges().stream().allMatch(StringRanges::isPoint);
    if (!order.isIndexed() || isNearlyAll) {
      return Hint.NONE;
    }
    List<Hint> hints = new ArrayList<>();
    keys.asRanges().forEach(range -> hints.add(new Hint.Value(indexed(range))));
    if (statistics.values(ValueType.EMPTY) > 0 && accepts("")) {
      hints.add(new Hint.Value(new ValueRange.Equal("")));
    }
    return hints.size() == 1 ? hints.get(0) : new Hint.AnyOf(hints);
  }

  /** The index rounds values and bounds alike, so a range with both ends included loses none. */
  private ValueRange indexed(Range<String> keys) {
    String low = keys.hasLowerBound() ? boundsByKey.get(keys.lowerEndpoint()) : null;
    String high = keys.hasUpperBound() ? boundsByKey.get(keys.upperEndpoint()) : null;
    if (order.isTemporal()) {
      return new ValueRange.Dates(
          low == null ? Instant.MIN : instant(low), high == null ? Instant.MAX : instant(high));
    }
    return new ValueRange.Numbers(
        low == null ? Double.NEGATIVE_INFINITY : number(low),
        high == null ? Double.POSITIVE_INFINITY : number(high));
  }

  private static Instant instant(String bound) {
    return requireNonNull(Moment.parse(bound)).instant();
  }

  /** Of the numbers, the index reads all but the infinities and NaN, which lie at its ends. */
  private static double number(String bound) {
    double number = Casts.number(bound);
    if (Double.isNaN(number)) {
      return bound.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    return number;
  }

  @Override
  public String toString() {
    return text;
  }
}
