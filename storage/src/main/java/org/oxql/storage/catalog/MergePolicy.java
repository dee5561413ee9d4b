package org.oxql.storage.catalog;

import java.util.List;
import org.oxql.storage.segment.Ranges;
import org.oxql.storage.segment.Segment;

/** Chooses the segments to rewrite, so that few remain and each byte is rewritten seldom. */
final class MergePolicy {
  private static final int FEWEST_MERGED = 4;

  /**
   * A merge runs within the statement that set it off, so its size bounds that statement's wait.
   */
  private static final long MOST_MERGED_BYTES = 128 << 20;

  private static final double MOST_DEAD_SHARE = 0.25;

  private MergePolicy() {}

  /**
   * The newest segments, if they are due to become one: at least four, of which the oldest is no
   * larger than half the rest. A byte's segment thus triples, at the least, with each rewrite.
   */
  static List<Segment> newestToMerge(List<Segment> segments) {
    List<Segment> chosen = List.of();
    long newer = 0;
    for (int first = segments.size() - 1; first >= 0; first--) {
      long bytes = segments.get(first).extent().bytes();
      if (newer + bytes > MOST_MERGED_BYTES) {
        break;
      }
      if (segments.size() - first >= FEWEST_MERGED && bytes <= newer / 2) {
        chosen = segments.subList(first, segments.size());
      }
      newer += bytes;
    }
    return chosen;
  }

  /** Whether so much of a segment is dead that, with no history to keep, it should be rewritten. */
  static boolean isWasteful(Segment segment, Ranges dead) {
    return dead.countWithin(segment.start(), segment.end())
        > MOST_DEAD_SHARE * segment.storedPositions();
  }
}
