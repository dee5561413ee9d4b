package org.oxql.storage.term;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.index.PostingCursor;
import org.oxql.storage.index.SortedLongs;
import org.oxql.storage.index.UnionCursor;

/**
 * Gathers the postings of many terms into one cursor. A few terms are merged as they are read; many
 * are read at once and sorted, which is faster and holds no blocks.
 */
final class PostingsUnion {
  private static final int MOST_MERGED = 64;

  /** Bounds the array of sorted positions at 16 MB. */
  private static final int MOST_SORTED = 2 << 20;

  private final long mostHits;
  private final List<TermPostings> lists = new ArrayList<>();
  private long[] gathered = new long[0];
  private int gatheredCount;
  private long hits;

  PostingsUnion(long mostHits) {
    this.mostHits = mostHits;
  }

  /** Adds the terms from {@code low} up to, but without, {@code high}; false if too many. */
  boolean add(List<TermIndex> segments, byte[] low, byte[] high, IntPredicate onPath) {
    for (TermIndex segment : segments) {
      TermEntries entries = new TermEntries(segment, low);
      while (entries.nextTerm() && entries.isBelow(high)) {
        if (onPath.test(entries.path()) && !add(entries)) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean add(TermEntries entry) {
    hits += entry.total();
    if (hits > mostHits) {
      return false;
    }
    if (lists.size() < MOST_MERGED) {
      return lists.add(entry.postings());
    }
    if (gatheredCount + entry.total() > MOST_SORTED) {
      return false;
    }
    int needed = (int) (gatheredCount + entry.total());
    if (needed > gathered.length) {
      gathered = Arrays.copyOf(gathered, Math.min(MOST_SORTED, 2 * needed));
    }
    TermPostings postings = entry.postings();
    for (long at = postings.seek(0); at != PostingCursor.END; at = postings.seek(at + 1)) {
      gathered[gatheredCount++] = at;
    }
    return true;
  }

  Postings build() {
    if (lists.size() == 1) {
      return lists.get(0);
    }
    List<Postings> all = new ArrayList<>(lists);
    if (gatheredCount > 0) {
      all.add(new Sorted(Arrays.stream(gathered, 0, gatheredCount).sorted().toArray()));
    }
    return new Merged(new UnionCursor<>(all));
  }

  private static final class Sorted implements Postings {
    private final long[] positions;
    private int index;

    Sorted(long[] positions) {
      this.positions = positions;
    }

    @Override
    public long seek(long target) {
      index = SortedLongs.ceiling(positions, target, index);
      return index < positions.length ? positions[index] : END;
    }

    @Override
    public long estimatedSize() {
      return positions.length;
    }

    @Override
    public int @Nullable [] offsets() {
      return null;
    }
  }

  private record Merged(UnionCursor<Postings> union) implements Postings {
    @Override
    public long seek(long target) {
      return union.seek(target);
    }

    @Override
    public long estimatedSize() {
      return union.estimatedSize();
    }

    @Override
    public int @Nullable [] offsets() {
      IntStream.Builder all = IntStream.builder();
      for (Postings list : union.allCurrent()) {
        int[] offsets = list.offsets();
        if (offsets == null) {
          return null;
        }
        Arrays.stream(offsets).forEach(all);
      }
      return all.build().sorted().toArray();
    }
  }
}
