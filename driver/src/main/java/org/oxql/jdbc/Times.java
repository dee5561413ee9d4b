package org.oxql.jdbc;

import java.sql.Date;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.Temporal;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.Locale;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/**
 * Converts dates and times. The database's have no zone. The {@code java.sql} classes show the same
 * wall time in the JVM's zone, or in that of a calendar; classes with an offset take it as UTC.
 */
final class Times {
  private static final int NANOS_PER_MILLI = 1_000_000;
  private static final DateTimeFormatter TIME =
      new DateTimeFormatterBuilder()
          .appendPattern("HH:mm:ss")
          .appendFraction(ChronoField.NANO_OF_SECOND, 0, 9, true)
          .toFormatter(Locale.ROOT);
  private static final DateTimeFormatter TEXT =
      new DateTimeFormatterBuilder()
          .append(DateTimeFormatter.ISO_LOCAL_DATE)
          .optionalStart()
          .appendLiteral('T')
          .append(DateTimeFormatter.ISO_LOCAL_TIME)
          .optionalStart()
          .parseLenient()
          .appendOffset("+HH", "Z")
          .toFormatter(Locale.ROOT)
          .withResolverStyle(ResolverStyle.STRICT);

  private Times() {}

  static String text(Temporal value) {
    if (value instanceof LocalDateTime timestamp) {
      return timestamp.toLocalDate() + " " + TIME.format(timestamp);
    }
    return value instanceof LocalTime ? TIME.format(value) : value.toString();
  }

  static LocalDate date(Object value) {
    return wallTime(value, "a date").toLocalDate();
  }

  static LocalTime time(Object value) {
    Object parsed = parse(value, "a time");
    if (parsed instanceof LocalDate) {
      throw Values.cannotRead(value, "a time");
    }
    return parsed instanceof LocalTime time ? time : wallTime(value, "a time").toLocalTime();
  }

  static LocalDateTime timestamp(Object value) {
    return wallTime(value, "a timestamp");
  }

  static OffsetDateTime withOffset(Object value) {
    return parse(value, "a timestamp") instanceof OffsetDateTime exact
        ? exact
        : timestamp(value).atOffset(ZoneOffset.UTC);
  }

  private static LocalDateTime wallTime(Object value, String target) {
    Object parsed = parse(value, target);
    if (parsed instanceof LocalDate date) {
      return date.atStartOfDay();
    }
    if (parsed instanceof LocalDateTime timestamp) {
      return timestamp;
    }
    boolean hasOffset = parsed instanceof OffsetDateTime;
    throw Values.cannotRead(value, hasOffset ? target + " without losing its offset" : target);
  }

  private static Object parse(Object value, String target) {
    if (!(value instanceof String text)) {
      return value;
    }
    String plain = text.strip().replaceFirst(" ", "T");
    try {
      return plain.indexOf(':') == 2
          ? LocalTime.parse(plain)
          : TEXT.parseBest(plain, OffsetDateTime::from, LocalDateTime::from, LocalDate::from);
    } catch (DateTimeException e) {
      throw Values.cannotRead(value, target);
    }
  }

  static Date sqlDate(Object value, @Nullable Calendar calendar) {
    return new Date(millis(date(value).atStartOfDay(), calendar));
  }

  static Time sqlTime(Object value, @Nullable Calendar calendar) {
    return new Time(millis(time(value).atDate(LocalDate.EPOCH), calendar));
  }

  static Timestamp sqlTimestamp(Object value, @Nullable Calendar calendar) {
    Object parsed = parse(value, "a timestamp");
    if (parsed instanceof OffsetDateTime exact) {
      return Timestamp.from(exact.toInstant());
    }
    LocalDateTime wallTime = timestamp(parsed);
    Timestamp timestamp = new Timestamp(millis(wallTime, calendar));
    timestamp.setNanos(wallTime.get(ChronoField.NANO_OF_SECOND));
    return timestamp;
  }

  /** The wall time that a {@code java.sql} value shows in the calendar's zone. */
  @SuppressWarnings("JavaUtilDate") // JDBC's classes extend it.
  static Temporal fromSql(java.util.Date value, @Nullable Calendar calendar) {
    Calendar fields = fields(calendar);
    fields.setTime(value);
    int year = fields.get(Calendar.YEAR);
    LocalDateTime wallTime =
        LocalDate.of(
                fields.get(Calendar.ERA) == GregorianCalendar.BC ? 1 - year : year,
                fields.get(Calendar.MONTH) + 1,
                1)
            .plusDays(fields.get(Calendar.DAY_OF_MONTH) - 1L)
            .atTime(
                fields.get(Calendar.HOUR_OF_DAY),
                fields.get(Calendar.MINUTE),
                fields.get(Calendar.SECOND),
                value instanceof Timestamp exact
                    ? exact.getNanos()
                    : fields.get(Calendar.MILLISECOND) * NANOS_PER_MILLI);
    if (value instanceof Date) {
      return wallTime.toLocalDate();
    }
    return value instanceof Time ? wallTime.toLocalTime() : wallTime;
  }

  /** Goes by fields, since {@code java.sql} counts old dates in the Julian calendar. */
  private static long millis(LocalDateTime wallTime, @Nullable Calendar calendar) {
    Calendar fields = fields(calendar);
    fields.clear();
    fields.set(
        wallTime.getYear(),
        wallTime.getMonthValue() - 1,
        wallTime.getDayOfMonth(),
        wallTime.getHour(),
        wallTime.getMinute(),
        wallTime.getSecond());
    return fields.getTimeInMillis() + wallTime.getNano() / NANOS_PER_MILLI;
  }

  private static Calendar fields(@Nullable Calendar calendar) {
    TimeZone zone = calendar == null ? TimeZone.getDefault() : calendar.getTimeZone();
    return new GregorianCalendar(zone, Locale.ROOT);
  }
}
