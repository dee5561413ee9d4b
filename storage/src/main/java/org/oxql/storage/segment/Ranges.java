package org.oxql.storage.segment;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.oxql.storage.index.SortedLongs;

/** An immutable set of positions, as ascending ranges that neither touch nor overlap. */
public final class Ranges {
  public static final Ranges EMPTY = new Ranges(new long[0], new long[0]);

  private final long[] firsts;
  private final long[] lasts;

  /** The positions from {@code first} to {@code last}, both included. */
  public record Range(long first, long last) {}

  private Ranges(long[] firsts, long[] lasts) {
    this.firsts = firsts;
    this.lasts = lasts;
  }

  public List<Range> asList() {
    return new AbstractList<>() {
      @Override
      public Range get(int index) {
        return new Range(firsts[index], lasts[index]);
      }

      @Override
      public int size() {
        return firsts.length;
      }
    };
  }

  /** This set with more ranges, given in any order. */
  public Ranges with(List<Range> added) {
    if (added.isEmpty()) {
      return this;
    }
    List<Range> all = new ArrayList<>(asList());
    all.addAll(added);
    all.sort(Comparator.comparingLong(Range::first));
    long[] newFirsts = new long[all.size()];
    long[] newLasts = new long[all.size()];
    int size = 0;
    for (Range range : all) {
      if (size == 0 || range.first() > newLasts[size - 1] + 1) {
        newFirsts[size++] = range.first();
      }
      newLasts[size - 1] = Math.max(newLasts[size - 1], range.last());
    }
    return new Ranges(Arrays.copyOf(newFirsts, size), Arrays.copyOf(newLasts, size));
  }

  /** This set without the positions from {@code start} up to, but without, {@code end}. */
  public Ranges without(long start, long end) {
    List<Range> kept = new ArrayList<>();
    for (Range range : asList()) {
      if (range.first() < start) {
        kept.add(new Range(range.first(), Math.min(range.last(), start - 1)));
      }
      if (range.last() >= end) {
        kept.add(new Range(Math.max(range.first(), end), range.last()));
      }
    }
    return EMPTY.with(kept);
  }

  /** How many positions from {@code start} up to, but without, {@code end} are in the set. */
  public long countWithin(long start, long end) {
    long count = 0;
    for (int i = indexAtOrAfter(start, 0); i < firsts.length && firsts[i] < end; i++) {
      count += Math.min(lasts[i] + 1, end) - Math.max(firsts[i], start);
    }
    return count;
  }

  public boolean contains(long position) {
    return ceiling(position) == position;
  }

  /** The first position of the set at or after this one; if there is none, above every position. */
  public long ceiling(long position) {
    return Math.max(position, first(indexAtOrAfter(position, 0)));
  }

  /** The index of the first range that ends at or after the position; {@code near} is a hint. */
  public int indexAtOrAfter(long position, int near) {
    return SortedLongs.ceiling(lasts, position, near);
  }

  /** Where a range starts; past the last range, above every position. */
  public long first(int index) {
    return index < firsts.length ? firsts[index] : Long.MAX_VALUE;
  }

  public long last(int index) {
    return lasts[index];
  }
}
