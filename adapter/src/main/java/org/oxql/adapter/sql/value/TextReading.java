package org.oxql.adapter.sql.value;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Ascii;
import com.google.common.primitives.Longs;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.rel.type.RelDataType;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.sql.SqlTypes;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.text.Whitespace;

/** Reads typed values out of text. Whatever is not plainly such a value is refused. */
final class TextReading {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?\\d{1,4})?");
  private static final Pattern DAY = Pattern.compile("(\\d{4})([-/]?)(\\d\\d?)\\2(\\d\\d?)");
  private static final Pattern CLOCK =
      Pattern.compile("(\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d+))?)?");
  private static final Pattern ZONE = Pattern.compile(" ?(Z|UTC|[+-]\\d\\d(?::?\\d\\d)?)");
  private static final int MOST_NUMBER_LENGTH = 10_000;
  private static final int COMPACT_DATE_LENGTH = 8;

  private TextReading() {}

  /** A date and time as written, each part of which may be absent. */
  private record Moment(@Nullable LocalDate day, @Nullable LocalTime clock, ZoneOffset zone) {}

  static Object read(String text, RelDataType type) {
    String trimmed = Whitespace.trim(text);
    Object value;
    try {
      value =
          switch (type.getSqlTypeName()) {
            case BOOLEAN -> truth(trimmed);
            case TINYINT, SMALLINT, INTEGER, BIGINT -> whole(trimmed, type);
            case DECIMAL ->
                isNumber(trimmed) ? Conversions.fit(new BigDecimal(trimmed), type) : null;
            case REAL, FLOAT, DOUBLE -> approximate(trimmed, type);
            case BINARY, VARBINARY -> bytes(text);
            default -> temporal(moment(trimmed), type);
          };
    } catch (DateTimeException | IllegalArgumentException noSuchValue) {
      value = null;
    }
    if (value == null) {
      throw new OxqlException(
          ErrorCode.BAD_VALUE,
          "The text " + Values.quote(text) + " is not a valid " + SqlTypes.spell(type) + ".");
    }
    return value;
  }

  private static boolean isNumber(String text) {
    return text.length() <= MOST_NUMBER_LENGTH && NUMBER.matcher(text).matches();
  }

  private static @Nullable Boolean truth(String text) {
    return switch (Ascii.toLowerCase(text)) {
      case "true", "t", "yes", "y", "on", "1" -> true;
      case "false", "f", "no", "n", "off", "0" -> false;
      default -> null;
    };
  }

  private static @Nullable Object whole(String text, RelDataType type) {
    Long plain = Longs.tryParse(text);
    if (plain != null) {
      return Conversions.fit(plain, type);
    }
    BigDecimal number = isNumber(text) ? new BigDecimal(text).stripTrailingZeros() : null;
    return number == null || number.scale() > 0 ? null : Conversions.fit(number, type);
  }

  private static @Nullable Object approximate(String text, RelDataType type) {
    if (isNumber(text)) {
      return Conversions.fit(new BigDecimal(text), type);
    }
    return switch (Ascii.toLowerCase(text)) {
      case "nan" -> Conversions.fit(Double.NaN, type);
      case "inf", "+inf", "infinity", "+infinity" ->
          Conversions.fit(Double.POSITIVE_INFINITY, type);
      case "-inf", "-infinity" -> Conversions.fit(Double.NEGATIVE_INFINITY, type);
      default -> null;
    };
  }

  private static ByteString bytes(String text) {
    return new ByteString(
        text.startsWith("\\x") ? HexFormat.of().parseHex(text.substring(2)) : text.getBytes(UTF_8));
  }

  private static @Nullable Object temporal(@Nullable Moment moment, RelDataType type) {
    if (moment == null) {
      return null;
    }
    LocalDate day = moment.day();
    LocalTime clock = moment.clock();
    return switch (type.getSqlTypeName()) {
      case DATE -> day == null ? null : (Object) Values.days(day);
      case TIME -> clock == null ? null : (Object) Values.millis(clock);
      case TIMESTAMP, TIMESTAMP_WITH_LOCAL_TIME_ZONE ->
          day == null
              ? null
              : (Object)
                  day.atTime(requireNonNullElse(clock, LocalTime.MIDNIGHT))
                      .toInstant(moment.zone())
                      .toEpochMilli();
      default -> null;
    };
  }

  private static @Nullable Moment moment(String text) {
    int at = 0;
    LocalDate day = null;
    Matcher days = DAY.matcher(text);
    if (days.lookingAt() && (!days.group(2).isEmpty() || days.end() == COMPACT_DATE_LENGTH)) {
      day = LocalDate.of(part(days, 1), part(days, 3), part(days, 4));
      at = days.end();
    }
    boolean separated = day != null && (text.startsWith("T", at) || text.startsWith(" ", at));
    LocalTime clock = null;
    Matcher clocks = CLOCK.matcher(text).region(separated ? at + 1 : at, text.length());
    if ((day == null || separated) && clocks.lookingAt()) {
      String fraction = requireNonNullElse(clocks.group(4), "") + "000";
      int nanos = Integer.parseInt(fraction, 0, 3, 10) * 1_000_000;
      clock = LocalTime.of(part(clocks, 1), part(clocks, 2), part(clocks, 3), nanos);
      at = clocks.end();
    }
    if (at == text.length()) {
      return new Moment(day, clock, ZoneOffset.UTC);
    }
    Matcher zone = ZONE.matcher(text).region(at, text.length());
    return zone.matches()
        ? new Moment(day, clock, ZoneOffset.of(zone.group(1).replace("UTC", "Z")))
        : null;
  }

  private static int part(Matcher matcher, int group) {
    return Integer.parseInt(requireNonNullElse(matcher.group(group), "0"));
  }
}
