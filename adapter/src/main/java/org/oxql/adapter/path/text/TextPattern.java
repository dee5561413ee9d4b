package org.oxql.adapter.path.text;

import com.google.common.collect.Iterators;
import java.util.Iterator;

/** The right side of {@code like}, {@code ilike} or {@code related}. */
public sealed interface TextPattern permits LikePattern, WordPattern {
  /** Tests the text that the pieces add up to. No word may be cut between two pieces. */
  boolean matches(Iterator<String> pieces);

  default boolean matches(String text) {
    return matches(Iterators.singletonIterator(text));
  }
}
