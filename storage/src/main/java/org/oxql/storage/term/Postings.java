package org.oxql.storage.term;

import org.jspecify.annotations.Nullable;
import org.oxql.storage.index.PostingCursor;

/** A posting cursor that may also know where in its text a word stands. */
interface Postings extends PostingCursor {
  /** The word's offsets at the position last found, or null if they are not known. */
  int @Nullable [] offsets();
}
