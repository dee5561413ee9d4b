package org.oxql.adapter.path;

import java.util.BitSet;
import java.util.TreeMap;

/** A set of positions in pages of bits: about one bit for each node of a dense range. */
final class PositionSet {
  private static final int PAGE_SHIFT = 12;
  private static final int PAGE_MASK = (1 << PAGE_SHIFT) - 1;

  private final TreeMap<Long, BitSet> pages = new TreeMap<>();

  void add(long position) {
    pages
        .computeIfAbsent(position >> PAGE_SHIFT, page -> new BitSet())
        .set((int) position & PAGE_MASK);
  }

  boolean contains(long position) {
    BitSet page = pages.get(position >> PAGE_SHIFT);
    return page != null && page.get((int) position & PAGE_MASK);
  }

  Cursor<Long> ascending() {
    return Cursor.over(pages.entrySet().iterator())
        .flatMap(
            page ->
                Cursor.over(page.getValue().stream().iterator())
                    .map(bit -> (page.getKey() << PAGE_SHIFT) + bit));
  }
}
