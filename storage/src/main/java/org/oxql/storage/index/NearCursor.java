package org.oxql.storage.index;

import java.util.List;

/** The positions of one cursor that have a position of every other one close by. */
public final class NearCursor implements PostingCursor {
  private final PostingCursor leader;
  private final List<PostingCursor> others;
  private final long distance;
  private long position = -1;

  /** Close means at most {@code distance} before or after. */
  public NearCursor(PostingCursor leader, List<PostingCursor> others, long distance) {
    this.leader = leader;
    this.others = others;
    this.distance = distance;
  }

  @Override
  public long seek(long target) {
    if (position < target) {
      position = leader.seek(target);
      for (int i = 0; i < others.size() && position != END; i++) {
        long found = others.get(i).seek(Math.max(0, position - distance));
        if (found - position > distance) {
          position = found == END ? END : leader.seek(found - distance);
          i = -1;
        }
      }
    }
    return position;
  }

  @Override
  public long estimatedSize() {
    return leader.estimatedSize();
  }
}
