package org.oxql.adapter.sql.value;

import com.google.common.base.Ascii;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads one {@link Moment}. Whole columns pass through here, so it takes one pass over the text,
 * stops at the first character that does not fit, and throws nothing.
 */
final class MomentReader {
  private static final List<String> WEEKDAYS =
      List.of("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday");
  private static final List<String> MONTHS =
      List.of(
          "january",
          "february",
          "march",
          "april",
          "may",
          "june",
          "july",
          "august",
          "september",
          "october",
          "november",
          "december");
  private static final Map<String, Integer> ZONE_HOURS =
      Map.ofEntries(
          Map.entry("z", 0),
          Map.entry("ut", 0),
          Map.entry("utc", 0),
          Map.entry("gmt", 0),
          Map.entry("est", -5),
          Map.entry("edt", -4),
          Map.entry("cst", -6),
          Map.entry("cdt", -5),
          Map.entry("mst", -7),
          Map.entry("mdt", -6),
          Map.entry("pst", -8),
          Map.entry("pdt", -7));
  private static final int MAX_WORD_LENGTH = "september".length();
  private static final int NANOS_PER_SECOND = 1_000_000_000;
  private static final int SECONDS_PER_DAY = 86_400;

  /** What {@link #number} gives where there is none. */
  private static final int NONE = -1;

  private final String text;
  private int at;
  private @Nullable LocalDate day;
  private @Nullable LocalTime clock;
  private @Nullable ZoneOffset zone;

  private MomentReader(String text) {
    this.text = text;
  }

  static @Nullable Moment read(String text) {
    MomentReader reader = new MomentReader(text);
    return reader.dayAndClock() && reader.zoneToEnd()
        ? new Moment(reader.day, reader.clock, reader.zone)
        : null;
  }

  private boolean dayAndClock() {
    int digits = digitsAhead();
    if (digits == 0) {
      return (clockAhead(1) && skip('t')) ? clock(true) : (weekday() && mailDayAndClock());
    }
    if (digits <= 2) {
      return peek(digits) == ':' ? clock(false) : mailDayAndClock();
    }
    if (digits == "20240131100000".length()) {
      // HL7 and XMLTV leave out the T. Without a zone after them, such digits are a number.
      return isoDay("20240131".length())
          && clock(true)
          && at < text.length()
          && (peek(0) == ' ' || peek(0) == '+' || peek(0) == '-' || peek(0) == 'Z');
    }
    return isoDay(digits) && (skip('t') ? clock(true) : clockIfAny());
  }

  /** 2024-01-31, 2024/1/31 or 20240131. */
  private boolean isoDay(int digits) {
    if (digits == "20240131".length()) {
      return day(number(4, 4), number(2, 2), number(2, 2));
    }
    int year = number(4, 4);
    char separator = peek(0);
    if (!skip('-') && !skip('/')) {
      return false;
    }
    int month = number(1, 2);
    return skip(separator) && day(year, month, number(1, 2));
  }

  private boolean weekday() {
    boolean found = name(WEEKDAYS) != NONE;
    skip(',');
    spaces();
    return found;
  }

  /** 31 Jan 2024 10:00:00. With a year of two digits, only the clock shows that it is a date. */
  private boolean mailDayAndClock() {
    int dayOfMonth = number(1, 2);
    int month = spaces() ? name(MONTHS) + 1 : NONE;
    if (!spaces()) {
      return false;
    }
    if (digitsAhead() != 2) {
      return day(number(4, 4), month, dayOfMonth) && clockIfAny();
    }
    int year = number(2, 2);
    return day(year + (year < 50 ? 2000 : 1900), month, dayOfMonth) && spaces() && clock(false);
  }

  private boolean day(int year, int month, int dayOfMonth) {
    if (year == NONE || month < 1 || month > 12 || dayOfMonth < 1) {
      return false;
    }
    if (dayOfMonth > Month.of(month).length(Year.isLeap(year))) {
      return false;
    }
    day = LocalDate.of(year, month, dayOfMonth);
    return true;
  }

  private boolean clockIfAny() {
    return !spaces() || digitsAhead() == 0 || clock(false);
  }

  private boolean clockAhead(int offset) {
    return isDigit(peek(offset)) && (peek(offset + 2) == ':' || peek(offset + 1) == ':');
  }

  /** 10:00, 10:00:00 or 10:00:00.5; after a T, also 10, 1000 and 100000. */
  private boolean clock(boolean afterT) {
    boolean colons = clockAhead(0);
    if (!colons && !afterT) {
      return false;
    }
    int hour = number(colons ? 1 : 2, 2);
    int minute = nextField(colons) ? number(2, 2) : 0;
    boolean hasSeconds = nextField(colons);
    int second = hasSeconds ? number(2, 2) : 0;
    int nano = hasSeconds && (skip('.') || skip(',')) ? fraction() : 0;
    return clock(hour, minute, second, nano);
  }

  private boolean nextField(boolean colons) {
    return colons ? skip(':') : digitsAhead() > 0;
  }

  /** 24:00:00 and a leap second run over into what follows, as in PostgreSQL. */
  private boolean clock(int hour, int minute, int second, int nano) {
    if (hour == NONE || minute == NONE || second == NONE || nano == NONE) {
      return false;
    }
    int seconds = (hour * 60 + minute) * 60 + second;
    if (minute > 59 || second > 60 || seconds + Integer.signum(nano) > SECONDS_PER_DAY) {
      return false;
    }
    if (seconds == SECONDS_PER_DAY && day != null) {
      day = day.plusDays(1);
    }
    clock = LocalTime.ofNanoOfDay((long) (seconds % SECONDS_PER_DAY) * NANOS_PER_SECOND + nano);
    return true;
  }

  private int fraction() {
    int nanos = digitsAhead() == 0 ? NONE : 0;
    for (int weight = NANOS_PER_SECOND / 10; isDigit(peek(0)); weight /= 10) {
      nanos += (text.charAt(at++) - '0') * weight;
    }
    return nanos;
  }

  private boolean zoneToEnd() {
    if (at == text.length()) {
      return true;
    }
    spaces();
    if (skip('+')) {
      zone = offset(1);
    } else if (skip('-')) {
      zone = offset(-1);
    } else {
      Integer hours = ZONE_HOURS.get(word());
      zone = hours == null ? null : ZoneOffset.ofHours(hours);
    }
    return zone != null && (at == text.length() || commentToEnd());
  }

  private @Nullable ZoneOffset offset(int sign) {
    int hours = number(2, 2);
    int minutes = skip(':') || digitsAhead() > 0 ? number(2, 2) : 0;
    int seconds = (hours * 60 + minutes) * 60;
    boolean valid = hours != NONE && minutes != NONE && minutes < 60;
    return valid && seconds <= ZoneOffset.MAX.getTotalSeconds()
        ? ZoneOffset.ofTotalSeconds(sign * seconds)
        : null;
  }

  /** Mail may name the zone after its offset: +0100 (CET). */
  private boolean commentToEnd() {
    return spaces() && skip('(') && !word().isEmpty() && skip(')') && at == text.length();
  }

  /** Reads one of some names, whole or as its first three letters, and gives its position. */
  private int name(List<String> names) {
    String word = word();
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      if (word.length() == 3 ? name.startsWith(word) : name.equals(word)) {
        return i;
      }
    }
    return NONE;
  }

  private String word() {
    int start = at;
    while (at - start < MAX_WORD_LENGTH && Ascii.isLowerCase(Ascii.toLowerCase(peek(0)))) {
      at++;
    }
    return Ascii.toLowerCase(text.substring(start, at));
  }

  private int number(int minDigits, int maxDigits) {
    int start = at;
    int value = 0;
    while (at - start < maxDigits && isDigit(peek(0))) {
      value = value * 10 + text.charAt(at++) - '0';
    }
    return at - start < minDigits ? NONE : value;
  }

  private int digitsAhead() {
    int count = 0;
    while (isDigit(peek(count))) {
      count++;
    }
    return count;
  }

  private boolean spaces() {
    int start = at;
    while (peek(0) == ' ') {
      at++;
    }
    return at > start;
  }

  /** Passes over a character, which if it is a letter may be in either case. */
  private boolean skip(char lowerCase) {
    boolean found = Ascii.toLowerCase(peek(0)) == lowerCase;
    at += found ? 1 : 0;
    return found;
  }

  private char peek(int offset) {
    return at + offset < text.length() ? text.charAt(at + offset) : '\0';
  }

  private static boolean isDigit(char character) {
    return character >= '0' && character <= '9';
  }
}
