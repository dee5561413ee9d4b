package org.oxql.adapter.table.doubt;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A doubt about the values of a column, before its cure is chosen.
 *
 * @param marks the texts that the option {@code nulls} would need to settle it
 * @param locale the locale that would settle it, together with those marks
 * @param ownCure settles it for this column alone; null if the marks are enough
 */
record Misreading(
    String text,
    String example,
    List<String> marks,
    @Nullable String locale,
    @Nullable String ownCure) {

  static Misreading curedBy(String statement, String text, String example) {
    return new Misreading(text, example, List.of(), null, statement);
  }
}
