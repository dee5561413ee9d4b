package org.oxql.adapter.table.survey;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.sql.value.Moment;
import org.oxql.adapter.table.mapping.ValueOrder;
import org.oxql.storage.column.ValueClassifier;
import org.oxql.storage.index.PathStatistics;
import org.oxql.storage.summary.Counters;
import org.oxql.storage.text.Casts;
import org.oxql.storage.text.ValueType;

/**
 * What the values of some nodes have in common, beyond what a load counts. It leaves out empty
 * texts and those that stand for NULL. Once {@link Surveys} has handed one out, it does not change.
 */
public final class Survey {
  /** After this many times the same word and little else, a column is taken for text. */
  private static final int MAX_REPEATED_WORDS = 1_000;

  /** A double keeps numbers of up to this many digits apart, as programs print them. */
  private static final int DOUBLE_DIGITS = 17;

  private static final int THOUSANDS_DIGITS = 3;

  private final Notation notation;
  private final Counters counts = new Counters();
  private final Counters localCounts = new Counters();
  private final Map<ValueSpelling, String> examples = new EnumMap<>(ValueSpelling.class);
  private final Set<Trait> traits = EnumSet.noneOf(Trait.class);
  private final NearMisses nearMisses;
  private @Nullable String longestFraction;
  private int fractionDigits;
  private double leastSize = Double.POSITIVE_INFINITY;
  private double greatestSize;

  /** What at least one of the values is. */
  public enum Trait {
    /** One of the texts that stand for NULL. */
    NULL_MARK,
    /** A number other than 0 and 1. */
    NO_BIT,
    /** A number or moment that the value index does not know as that. */
    UNINDEXED,
    /** A number that a double would change. */
    BEYOND_DOUBLE,
    /** A number whose fraction ends in 0. */
    TRAILING_ZERO,
    /** A number that no one would write if points parted thousands, such as 0.5 or 1200. */
    NO_THOUSANDS,
    NO_LOCAL_NUMBER,
    LOCAL_DATE,
    NO_LOCAL_DATE,
    /** A date of the locale, or one in ISO 8601 beside them, with a time. */
    LOCAL_TIMESTAMP
  }

  Survey(Notation notation) {
    this.notation = notation;
    this.nearMisses = new NearMisses(notation.locale());
    if (notation.locale() == null) {
      traits.add(Trait.NO_LOCAL_NUMBER);
      traits.add(Trait.NO_LOCAL_DATE);
    }
  }

  void add(String text) {
    if (notation.nulls().contains(text)) {
      traits.add(Trait.NULL_MARK);
    } else if (!text.isEmpty()) {
      ValueSpelling spelling = ValueSpelling.of(text, count(text, counts));
      examples.putIfAbsent(spelling, text);
      switch (spelling.order()) {
        case NUMBER -> addNumber(text, spelling);
        case DATE, TIME, TIMESTAMP -> addMoment(text, spelling);
        case TEXT -> addText(text, spelling);
      }
      if (notation.locale() != null) {
        addLocal(text, spelling);
      }
    }
  }

  private static ValueType count(String text, Counters counters) {
    byte[] bytes = text.getBytes(UTF_8);
    return ValueClassifier.count(bytes, bytes.length, counters);
  }

  private void addNumber(String text, ValueSpelling spelling) {
    nearMisses.addNumber(text, spelling.isPlain());
    note(Trait.NO_BIT, !text.equals("0") && !text.equals("1"));
    if (spelling == ValueSpelling.FLOAT) {
      double value = Casts.number(text);
      note(Trait.UNINDEXED, !Double.isFinite(value));
      note(Trait.BEYOND_DOUBLE, !Double.isNaN(value) && isBeyondDouble(text));
    } else {
      note(Trait.BEYOND_DOUBLE, text.length() > Casts.MOST_EXACT_DIGITS && isBeyondDouble(text));
      addDigits(text);
    }
  }

  private static boolean isBeyondDouble(String number) {
    BigDecimal exact = new BigDecimal(number).stripTrailingZeros();
    double nearest = exact.doubleValue();
    return exact.precision() > DOUBLE_DIGITS
        || !Double.isFinite(nearest)
        || new BigDecimal(nearest).round(new MathContext(exact.precision())).compareTo(exact) != 0;
  }

  private void addDigits(String text) {
    int first = text.startsWith("-") ? 1 : 0;
    int point = text.indexOf('.');
    int fraction = point < 0 ? 0 : text.length() - point - 1;
    int whole = (point < 0 ? text.length() : point) - first;
    note(Trait.TRAILING_ZERO, fraction > 0 && text.endsWith("0"));
    note(
        Trait.NO_THOUSANDS,
        whole > THOUSANDS_DIGITS
            || (point >= 0 && (fraction != THOUSANDS_DIGITS || text.charAt(first) == '0')));
    noteFraction(text, fraction);
    if (!has(Trait.NO_THOUSANDS)) {
      double size = Math.abs(Casts.number(text));
      noteSizes(size, size);
    }
  }

  private void noteSizes(double least, double greatest) {
    leastSize = Math.min(leastSize, least);
    greatestSize = Math.max(greatestSize, greatest);
  }

  private void noteFraction(@Nullable String number, int digits) {
    if (digits > fractionDigits) {
      fractionDigits = digits;
      longestFraction = number;
    }
  }

  private void addMoment(String text, ValueSpelling spelling) {
    nearMisses.addMoment();
    if (!spelling.isPlain() && !has(Trait.UNINDEXED)) {
      note(Trait.UNINDEXED, !requireNonNull(Moment.parse(text)).instant().equals(Casts.date(text)));
    }
  }

  private void addText(String text, ValueSpelling spelling) {
    if (spelling == ValueSpelling.TEXT) {
      nearMisses.addText(text);
    }
  }

  private void addLocal(String text, ValueSpelling spelling) {
    String number = has(Trait.NO_LOCAL_NUMBER) ? null : notation.plainNumber(text);
    note(Trait.NO_LOCAL_NUMBER, number == null);
    if (number != null) {
      count(number, localCounts);
    }
    String date =
        has(Trait.NO_LOCAL_DATE) || spelling != ValueSpelling.TEXT
            ? null
            : notation.plainDate(text);
    boolean standard =
        spelling != ValueSpelling.ZONED_OR_FINE
            && (spelling.order() == ValueOrder.DATE || spelling.order() == ValueOrder.TIMESTAMP);
    note(Trait.LOCAL_DATE, date != null);
    note(Trait.NO_LOCAL_DATE, date == null && !standard);
    note(
        Trait.LOCAL_TIMESTAMP,
        date != null ? date.contains("T") : spelling.order() == ValueOrder.TIMESTAMP);
  }

  private void note(Trait trait, boolean holds) {
    if (holds) {
      traits.add(trait);
    }
  }

  void addAll(Survey other) {
    counts.add(other.counts, 1);
    localCounts.add(other.localCounts, 1);
    other.examples.forEach(examples::putIfAbsent);
    traits.addAll(other.traits);
    nearMisses.addAll(other.nearMisses);
    noteFraction(other.longestFraction, other.fractionDigits);
    noteSizes(other.leastSize, other.greatestSize);
  }

  /** Whether the values are just text, so that reading more of them would tell nothing. */
  boolean isSettled() {
    return (nearMisses.areText()
            || (nearMisses.words() > MAX_REPEATED_WORDS && !nearMisses.hasValues()))
        && has(Trait.NO_LOCAL_NUMBER)
        && has(Trait.NO_LOCAL_DATE);
  }

  public boolean has(Trait trait) {
    return traits.contains(trait);
  }

  /** The first value of each spelling that occurs. */
  public Map<ValueSpelling, String> examples() {
    return Collections.unmodifiableMap(examples);
  }

  public boolean hasOnly(ValueSpelling... spellings) {
    return !examples.isEmpty() && Arrays.asList(spellings).containsAll(examples.keySet());
  }

  /** The types and digits of the values, as a load would count them. */
  public PathStatistics counts() {
    return counts;
  }

  /** The same for the numbers as the locale reads them; null unless it reads every value as one. */
  public @Nullable PathStatistics localNumbers() {
    return examples.isEmpty() || has(Trait.NO_LOCAL_NUMBER) ? null : localCounts;
  }

  /** Whether all values are dates, and some of them only in the locale. */
  public boolean areLocalDates() {
    return has(Trait.LOCAL_DATE) && !has(Trait.NO_LOCAL_DATE);
  }

  /**
   * Whether the points may part thousands. Numbers as close as 48 and 48.137 speak against that.
   */
  public boolean mayHaveThousands() {
    return fractionDigits == THOUSANDS_DIGITS
        && !has(Trait.NO_THOUSANDS)
        && counts.values(ValueType.INTEGER) > 0
        && greatestSize > 2 * leastSize;
  }

  /** False if no two of the numbers can be {@link Twins}. */
  public boolean mayHaveTwins() {
    return !hasOnly(ValueSpelling.PLAIN_NUMBER)
        || (has(Trait.TRAILING_ZERO) && counts.fewestFractionDigits() < counts.fractionDigits());
  }

  public @Nullable String longestFraction() {
    return longestFraction;
  }

  public ValueOrder order() {
    return examples.containsKey(ValueSpelling.TEXT) ? ValueOrder.TEXT : orderOfStandardValues();
  }

  private ValueOrder orderOfStandardValues() {
    Set<ValueOrder> orders = EnumSet.noneOf(ValueOrder.class);
    examples.keySet().stream()
        .filter(each -> each != ValueSpelling.TEXT)
        .forEach(each -> orders.add(each.order()));
    if (orders.contains(ValueOrder.TIMESTAMP)) {
      orders.remove(ValueOrder.DATE);
    }
    return orders.size() == 1 ? orders.iterator().next() : ValueOrder.TEXT;
  }

  /**
   * How the values fall short of being all numbers or all dates; null if they are, or are far from
   * it.
   */
  public @Nullable NearMisses nearMisses() {
    if (!examples.containsKey(ValueSpelling.TEXT)
        || nearMisses.areText()
        || nearMisses.areMostlyOneWord()
        || !nearMisses.hasValues()) {
      return null;
    }
    ValueOrder standard = orderOfStandardValues();
    boolean noStandard = examples.size() == 1;
    if (nearMisses.oddNumber() != null) {
      return noStandard || standard == ValueOrder.NUMBER ? nearMisses : null;
    } else if (nearMisses.oddDate() != null) {
      return noStandard || standard == ValueOrder.DATE || standard == ValueOrder.TIMESTAMP
          ? nearMisses
          : null;
    }
    return standard == ValueOrder.TEXT ? null : nearMisses;
  }
}
