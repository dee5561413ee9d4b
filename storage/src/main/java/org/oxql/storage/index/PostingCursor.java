package org.oxql.storage.index;

/**
 * Positions in ascending order, each once. Used by one thread; holds nothing that needs closing.
 */
public interface PostingCursor {
  long END = Long.MAX_VALUE;

  /**
   * The lowest position at or above {@code target}, or {@link #END}. Targets must not descend from
   * one call to the next; asking again for what was just returned returns it again.
   */
  long seek(long target);

  /** A guess at the number of positions, used only to put the rarest list first. */
  long estimatedSize();
}
