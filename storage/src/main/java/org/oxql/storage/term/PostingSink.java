package org.oxql.storage.term;

import org.oxql.storage.store.ByteWriter;

/** Receives occurrences of terms. Those of one term come in ascending order. */
public interface PostingSink {
  /**
   * One occurrence; {@code term} is valid only during the call.
   *
   * @param offset for a word, its place in its text node or attribute, from 0; otherwise 0
   */
  void add(ByteWriter term, long position, int offset);
}
