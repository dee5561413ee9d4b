package org.oxql.storage.index;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** The positions that are in all of several cursors, found by letting the rarest lead. */
public final class IntersectionCursor implements PostingCursor {
  private final PostingCursor[] cursors;
  private long position = -1;

  public IntersectionCursor(List<? extends PostingCursor> cursors) {
    this.cursors = cursors.toArray(new PostingCursor[0]);
    Arrays.sort(this.cursors, Comparator.comparingLong(PostingCursor::estimatedSize));
  }

  @Override
  public long seek(long target) {
    if (position >= target) {
      return position;
    }
    long candidate = cursors[0].seek(target);
    for (int i = 1; i < cursors.length && candidate != END; i++) {
      long found = cursors[i].seek(candidate);
      if (found != candidate) {
        candidate = found == END ? END : cursors[0].seek(found);
        i = 0;
      }
    }
    position = candidate;
    return position;
  }

  @Override
  public long estimatedSize() {
    return cursors[0].estimatedSize();
  }
}
