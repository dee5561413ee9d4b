package org.oxql.storage.reader;

import org.oxql.storage.index.PostingCursor;
import org.oxql.storage.segment.Ranges;

/** Postings without those in old versions and abandoned documents. */
final class CurrentPostings implements PostingCursor {
  private final PostingCursor stored;
  private final Ranges dead;
  private int deadIndex;

  CurrentPostings(PostingCursor stored, Ranges dead) {
    this.stored = stored;
    this.dead = dead;
  }

  @Override
  public long seek(long target) {
    long hit = stored.seek(target);
    while (hit != END && isDead(hit)) {
      hit = stored.seek(dead.last(deadIndex) + 1);
    }
    return hit;
  }

  private boolean isDead(long position) {
    deadIndex = dead.indexAtOrAfter(position, deadIndex);
    return dead.first(deadIndex) <= position;
  }

  @Override
  public long estimatedSize() {
    return stored.estimatedSize();
  }
}
