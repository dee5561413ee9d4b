package org.oxql.adapter.table.scan;

import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.select.Hint;
import org.oxql.storage.index.ColumnCursor;
import org.oxql.storage.index.PathStatistics;

/** A test of one column's value in one run. Its text is what a plan shows. */
public interface ValueTest {
  boolean accepts(@Nullable Object value);

  /** Tests a value of a whole number type. */
  default boolean acceptsWhole(long value) {
    return accepts(value);
  }

  /** Tests a string that is given as UTF-8. */
  default boolean acceptsText(byte[] bytes, int start, int end) {
    return accepts(new String(bytes, start, end - start, StandardCharsets.UTF_8));
  }

  /** Whether every value other than NULL passes. */
  default boolean acceptsAllValues() {
    return false;
  }

  /** Whether no value other than NULL passes. */
  default boolean acceptsNoValue() {
    return false;
  }

  /** What the value index can be asked for, to find the nodes of a path whose values pass. */
  Hint hint(PathStatistics statistics);

  /** A span around all the whole numbers that pass. */
  default Span span() {
    return Span.ALL;
  }

  /** The strings that pass, if they can be listed. */
  default Optional<Set<String>> strings() {
    return Optional.empty();
  }

  /** Whether a leaf that is read as text is known to fail, without its text being unpacked. */
  default boolean rulesOut(ColumnCursor leaf) {
    return false;
  }
}
