package org.oxql.adapter.table.survey;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Ascii;
import com.google.common.base.Strings;
import java.text.ParsePosition;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.chrono.IsoChronology;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.FormatStyle;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The ways in which one locale writes dates: {@code 31.01.2024 10:15}, {@code 31. Januar 2024}. */
final class DateForm {
  /**
   * A year of two digits needs two for day and month too, or a version such as 1.2.10 would be a
   * date.
   */
  private static final Pattern NUMERIC =
      Pattern.compile(
          "(\\d{1,4})([-./]) ?(\\d\\d?)\\2 ?(\\d{1,4})\\.?"
              + "(?:(?:,? |T)(\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,3}))?)?(?:\\h?([AaPp])[Mm])?)?");

  private static final int YEAR_DIGITS = 4;

  private final boolean monthFirst;
  private final List<DateTimeFormatter> withMonthNames;

  DateForm(Locale locale) {
    String pattern =
        DateTimeFormatterBuilder.getLocalizedDateTimePattern(
            FormatStyle.SHORT, null, IsoChronology.INSTANCE, locale);
    this.monthFirst = pattern.startsWith("M");
    Stream<String> patterns =
        Stream.of(FormatStyle.MEDIUM, FormatStyle.LONG, FormatStyle.FULL)
            .map(
                style ->
                    DateTimeFormatterBuilder.getLocalizedDateTimePattern(
                        style, null, IsoChronology.INSTANCE, locale));
    this.withMonthNames =
        Stream.concat(patterns, Stream.of("d-MMM-y"))
            .map(
                each ->
                    new DateTimeFormatterBuilder()
                        .parseCaseInsensitive()
                        .appendPattern(each)
                        .parseDefaulting(ChronoField.ERA, 1)
                        .toFormatter(locale)
                        .withResolverStyle(ResolverStyle.STRICT))
            .toList();
  }

  /** The date, perhaps with a time, in ISO 8601; null if the text is not of this form. */
  @Nullable String plain(String text) {
    if (text.length() > ValueSpelling.MAX_LENGTH) {
      return null;
    }
    Matcher numeric = NUMERIC.matcher(text);
    try {
      return numeric.matches() ? numeric(numeric) : named(text);
    } catch (DateTimeException noSuchDate) {
      return null;
    }
  }

  private @Nullable String numeric(Matcher parts) {
    LocalDate day;
    if (parts.group(1).length() == YEAR_DIGITS) {
      day = LocalDate.of(number(parts, 1), number(parts, 3), number(parts, 4));
    } else if (parts.group(4).length() == YEAR_DIGITS
        || Stream.of(1, 3, 4).allMatch(i -> parts.group(i).length() == 2)) {
      day =
          LocalDate.of(
              year(parts.group(4)),
              number(parts, monthFirst ? 1 : 3),
              number(parts, monthFirst ? 3 : 1));
    } else {
      return null;
    }
    return parts.group(5) == null ? day.toString() : day.atTime(clock(parts)).toString();
  }

  /** Two digits are a year from 1950 to 2049, as in RFC 822. */
  private static int year(String digits) {
    int year = Integer.parseInt(digits);
    return digits.length() == YEAR_DIGITS ? year : year + (year < 50 ? 2000 : 1900);
  }

  private static LocalTime clock(Matcher parts) {
    int hour = number(parts, 5);
    if (parts.group(9) != null) {
      hour =
          ChronoField.CLOCK_HOUR_OF_AMPM.checkValidIntValue(hour) % 12
              + (Ascii.equalsIgnoreCase(parts.group(9), "p") ? 12 : 0);
    }
    int nanos = Integer.parseInt(Strings.padEnd(Strings.nullToEmpty(parts.group(8)), 9, '0'));
    return LocalTime.of(hour, number(parts, 6), number(parts, 7), nanos);
  }

  private @Nullable String named(String text) {
    for (DateTimeFormatter format : withMonthNames) {
      ParsePosition position = new ParsePosition(0);
      if (format.parseUnresolved(text, position) != null && position.getIndex() == text.length()) {
        LocalDate day = LocalDate.parse(text, format);
        return day.getYear() >= 1000 ? day.toString() : null;
      }
    }
    return null;
  }

  private static int number(Matcher parts, int group) {
    return Integer.parseInt(requireNonNullElse(parts.group(group), "0"));
  }
}
