package org.oxql.adapter;

import java.util.List;

/** What running a statement gives. */
public sealed interface Result permits Rows, Result.Update {

  /**
   * The outcome of a statement that is no query.
   *
   * @param generatedKeys the {@code doc_id} of each document that an INSERT stored
   */
  record Update(long count, List<Long> generatedKeys) implements Result {
    public static Update of(long count) {
      return new Update(count, List.of());
    }
  }
}
