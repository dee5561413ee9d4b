package org.oxql.storage.text;

import com.google.common.base.Strings;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads numbers and dates out of text, ignoring the white space around them. */
public final class Casts {
  /** Numbers of so few digits never share a double, and whole ones are held exactly. */
  public static final int MOST_EXACT_DIGITS = 15;

  private static final int DATE_LENGTH = 10;
  private static final Pattern TIME =
      Pattern.compile(
          "[T ](\\d\\d):(\\d\\d)(?::(\\d\\d)(?:\\.(\\d{1,9}))?)?(?:Z|([+-])(\\d\\d):(\\d\\d))?");

  private Casts() {}

  /** The value of a sign, digits with a fraction, and an exponent, as far as given; else NaN. */
  public static double number(String text) {
    String trimmed = Whitespace.trim(text);
    int digitsStart = afterSign(trimmed, 0);
    int at = afterDigits(trimmed, digitsStart);
    int digits = at - digitsStart;
    if (at == trimmed.length() && digitsStart == 0 && digits > 0 && digits <= MOST_EXACT_DIGITS) {
      return (double) Long.parseLong(trimmed);
    }
    if (trimmed.startsWith(".", at)) {
      int fractionEnd = afterDigits(trimmed, at + 1);
      digits += fractionEnd - at - 1;
      at = fractionEnd;
    }
    boolean valid = digits > 0 && afterExponent(trimmed, at) == trimmed.length();
    return valid ? Double.parseDouble(trimmed) : Double.NaN;
  }

  /** The instant of {@code YYYY-MM-DD} or {@code YYYY/MM/DD}, with a time and a zone if given. */
  public static @Nullable Instant date(String text) {
    String trimmed = Whitespace.trim(text);
    LocalDate day = leadingDay(trimmed);
    if (day == null) {
      return null;
    }
    Instant midnight = Instant.ofEpochSecond(TimeUnit.DAYS.toSeconds(day.toEpochDay()));
    if (trimmed.length() == DATE_LENGTH) {
      return midnight;
    }
    Matcher time = TIME.matcher(trimmed).region(DATE_LENGTH, trimmed.length());
    return time.matches() ? atTime(midnight, time) : null;
  }

  /** The day that the text starts with, as {@code 2024-02-29} or {@code 2024/02/29}. */
  public static @Nullable LocalDate leadingDay(String text) {
    if (text.length() < DATE_LENGTH
        || afterDigits(text, 0) != 4
        || afterDigits(text, 5) != 7
        || afterDigits(text, 8) != DATE_LENGTH
        || text.charAt(4) != text.charAt(7)
        || (text.charAt(4) != '-' && text.charAt(4) != '/')) {
      return null;
    }
    int year = 100 * twoDigits(text, 0) + twoDigits(text, 2);
    int month = twoDigits(text, 5);
    int day = twoDigits(text, 8);
    boolean exists =
        month >= 1 && month <= 12 && day >= 1 && day <= Month.of(month).length(Year.isLeap(year));
    return exists ? LocalDate.of(year, month, day) : null;
  }

  private static int twoDigits(String text, int at) {
    return 10 * (text.charAt(at) - '0') + (text.charAt(at + 1) - '0');
  }

  private static @Nullable Instant atTime(Instant midnight, Matcher time) {
    int hour = group(time, 1);
    int minute = group(time, 2);
    int second = group(time, 3);
    int zoneHour = group(time, 6);
    int zoneMinute = group(time, 7);
    if (hour > 23 || minute > 59 || second > 59 || zoneHour > 23 || zoneMinute > 59) {
      return null;
    }
    String fraction = time.group(4);
    int nanos = fraction == null ? 0 : Integer.parseInt(Strings.padEnd(fraction, 9, '0'));
    long offset = (zoneHour * 3600L + zoneMinute * 60L) * ("-".equals(time.group(5)) ? -1 : 1);
    return midnight.plusSeconds(hour * 3600L + minute * 60L + second - offset).plusNanos(nanos);
  }

  private static int group(Matcher matcher, int group) {
    String digits = matcher.group(group);
    return digits == null ? 0 : Integer.parseInt(digits);
  }

  private static int afterExponent(String text, int at) {
    if (!text.startsWith("e", at) && !text.startsWith("E", at)) {
      return at;
    }
    int digitsStart = afterSign(text, at + 1);
    int end = afterDigits(text, digitsStart);
    return end > digitsStart ? end : at;
  }

  /** The index after the sign that may stand at an index. */
  public static int afterSign(String text, int at) {
    return text.startsWith("-", at) || text.startsWith("+", at) ? at + 1 : at;
  }

  /** The index after the digits, if any, that start at an index. */
  public static int afterDigits(String text, int start) {
    int at = start;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }
}
