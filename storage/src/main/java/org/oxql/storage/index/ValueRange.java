package org.oxql.storage.index;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Values to look up, both ends included. The index sees each value with white space collapsed. */
public sealed interface ValueRange {
  /** Strings that equal {@code text} once both are collapsed. */
  record Equal(String text) implements ValueRange {}

  /** Collapsed strings that start with {@code prefix}. */
  record Prefix(String prefix) implements ValueRange {}

  /** Collapsed strings in code point order; null leaves an end open. */
  record Strings(@Nullable String low, @Nullable String high) implements ValueRange {}

  /** Strings that {@code Casts.number} reads; an infinity leaves an end open. */
  record Numbers(double low, double high) implements ValueRange {}

  /** Strings that {@code Casts.date} reads; {@link Instant#MIN} and MAX leave an end open. */
  record Dates(Instant low, Instant high) implements ValueRange {}
}
