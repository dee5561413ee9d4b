package org.oxql.adapter.select;

import java.util.List;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.ValueRange;
import org.oxql.storage.index.WordQuery;

/** What every node that passes a test is known to have, in terms that an index can look up. */
public sealed interface Hint {
  Hint NONE = new Unknown();

  /** Nothing is known, so the column is scanned. */
  record Unknown() implements Hint {}

  /** If the node is a leaf, its collapsed value is in the range. */
  record Value(ValueRange range) implements Hint {}

  /**
   * As {@link Value}, and where {@linkplain CollectionReader#isExact the index is exact}, every
   * node in the range passes.
   */
  record Exactly(ValueRange range) implements Hint {}

  /** The node's words include the phrase. */
  record Phrase(List<WordQuery> words) implements Hint {}

  /** Every one of the hints holds. */
  record AllOf(List<Hint> hints) implements Hint {}

  /** At least one of the hints holds. */
  record AnyOf(List<Hint> hints) implements Hint {}
}
