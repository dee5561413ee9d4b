package org.oxql.storage.summary;

import java.util.Arrays;
import org.oxql.storage.index.PathStatistics;
import org.oxql.storage.store.ByteReader;
import org.oxql.storage.store.ByteWriter;
import org.oxql.storage.store.Codes;
import org.oxql.storage.text.ValueType;

/**
 * The statistics of a path, as counters that add up and can be taken away again, so that they stay
 * exact through deletions. Stored as the length of the longest text, the number of counters, and
 * then each as a number, in this order:
 *
 * <pre>
 *   0 nodes   1 repeats   2 containers   3 with own text   4 non-leaves   5 nils   6 uncollapsed
 *   7 to 13   values of each {@link ValueType}
 *   14 + 3n   numbers with n digits before the point
 *   15 + 3n   numbers with n digits after it
 *   16 + 3n   non-leaves whose end minus position has n bits
 * </pre>
 *
 * An instance that is part of a summary is never changed.
 */
public final class Counters implements PathStatistics {
  public static final int NODES = 0;
  public static final int REPEATS = 1;
  public static final int CONTAINERS = 2;
  public static final int WITH_OWN_TEXT = 3;
  private static final int NON_LEAVES = 4;
  public static final int NILS = 5;
  public static final int UNCOLLAPSED = 6;
  private static final int TYPES = 7;
  private static final int INTEGER_DIGITS = 14;
  private static final int FRACTION_DIGITS = 15;
  private static final int SPAN_BITS = 16;
  private static final int SERIES = 3;

  private long[] counts = new long[INTEGER_DIGITS];
  private int longestText;

  public void increment(int counter) {
    if (counter >= counts.length) {
      counts = Arrays.copyOf(counts, counter + 1);
    }
    counts[counter]++;
  }

  public void countValue(ValueType type) {
    counts[TYPES + Codes.of(type)]++;
  }

  public void countDigits(int beforePoint, int afterPoint) {
    increment(INTEGER_DIGITS + SERIES * beforePoint);
    increment(FRACTION_DIGITS + SERIES * afterPoint);
  }

  public void countLeaf(int textBytes) {
    longestText = Math.max(longestText, textBytes);
  }

  public void countNonLeaf(long span) {
    counts[NON_LEAVES]++;
    increment(SPAN_BITS + SERIES * (Long.SIZE - Long.numberOfLeadingZeros(span)));
  }

  /** Adds {@code other} to these counters, or with a {@code sign} of -1 takes it away. */
  public void add(Counters other, int sign) {
    if (other.counts.length > counts.length) {
      counts = Arrays.copyOf(counts, other.counts.length);
    }
    for (int i = 0; i < other.counts.length; i++) {
      counts[i] += sign * other.counts[i];
    }
    if (sign > 0) {
      countLeaf(other.longestText);
    }
  }

  public void clear() {
    Arrays.fill(counts, 0);
    longestText = 0;
  }

  public boolean isZero() {
    return Arrays.stream(counts).allMatch(count -> count == 0);
  }

  public void write(ByteWriter out) {
    out.putNumber(longestText).putNumber(counts.length);
    for (long count : counts) {
      out.putNumber(count);
    }
  }

  public static Counters read(ByteReader in) {
    Counters counters = new Counters();
    counters.longestText = in.readCount();
    counters.counts = new long[in.readCount()];
    Arrays.setAll(counters.counts, i -> in.readNumber());
    return counters;
  }

  @Override
  public long count() {
    return counts[NODES];
  }

  @Override
  public long repeats() {
    return counts[REPEATS];
  }

  @Override
  public long containers() {
    return counts[CONTAINERS];
  }

  @Override
  public long withOwnText() {
    return counts[WITH_OWN_TEXT];
  }

  @Override
  public long nonLeaves() {
    return counts[NON_LEAVES];
  }

  @Override
  public long nils() {
    return counts[NILS];
  }

  @Override
  public long uncollapsed() {
    return counts[UNCOLLAPSED];
  }

  @Override
  public long values(ValueType type) {
    return counts[TYPES + Codes.of(type)];
  }

  @Override
  public int longestText() {
    return longestText;
  }

  @Override
  public int integerDigits() {
    return mostDigits(INTEGER_DIGITS);
  }

  @Override
  public int fractionDigits() {
    return mostDigits(FRACTION_DIGITS);
  }

  @Override
  public int fewestFractionDigits() {
    for (int i = FRACTION_DIGITS; i < counts.length; i += SERIES) {
      if (counts[i] != 0) {
        return (i - FRACTION_DIGITS) / SERIES;
      }
    }
    return 0;
  }

  @Override
  public long widestNonLeaf() {
    return (1L << mostDigits(SPAN_BITS)) - 1;
  }

  private int mostDigits(int first) {
    int most = 0;
    for (int i = first; i < counts.length; i += SERIES) {
      if (counts[i] != 0) {
        most = (i - first) / SERIES;
      }
    }
    return most;
  }
}
