package org.oxql.adapter.sql.value;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * A date, a time of day or both, as a text writes them in ISO 8601 or RFC 822. At least one of
 * {@code day} and {@code clock} is present. {@code zone} is null if none is written.
 */
public record Moment(
    @Nullable LocalDate day, @Nullable LocalTime clock, @Nullable ZoneOffset zone) {

  /** The moment that the whole of a text spells, or null if it spells none. */
  public static @Nullable Moment parse(String trimmed) {
    return MomentReader.read(trimmed);
  }

  /**
   * Where this falls in time. No zone means UTC, and no date means 1970-01-01. A date without a
   * time is its midnight in UTC whatever its offset, so that it stays that date.
   */
  public Instant instant() {
    LocalDate date = requireNonNullElse(day, LocalDate.EPOCH);
    return clock == null
        ? date.atStartOfDay().toInstant(ZoneOffset.UTC)
        : date.atTime(clock).toInstant(requireNonNullElse(zone, ZoneOffset.UTC));
  }
}
