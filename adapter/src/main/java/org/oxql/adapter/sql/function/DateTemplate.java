package org.oxql.adapter.sql.function;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Ascii;
import com.google.common.base.Strings;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.format.SignStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalField;
import java.time.temporal.TemporalQueries;
import java.time.temporal.WeekFields;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.oxql.adapter.sql.value.Values;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.text.Whitespace;

/** A template of TO_CHAR, TO_DATE and TO_TIMESTAMP, such as {@code DD Mon YYYY}. */
final class DateTemplate {
  private static final LastUsed<String, DateTemplate> LAST = new LastUsed<>(DateTemplate::new);
  private static final Pattern PIECE =
      Pattern.compile(
          "(?is)\"([^\"]*)\"|(FM)?(YYYY|IYYY|YY|MONTH|MON|MM|DAY|DY|DDD|DD|ID|D|HH24|HH12|HH|MI"
              + "|SS|MS|US|IW|Q|AM|PM)(TH)?|( ?(?:TZH(?::?TZM)?|(?-i:OF)))|(.)");
  private static final List<String> ORDINAL_ENDINGS = List.of("th", "st", "nd", "rd");
  private static final int NAME_WIDTH = 9;
  private static final int CENTURY_START = 1970;

  private final String template;
  private final List<Function<LocalDateTime, String>> writers = new ArrayList<>();
  private final DateTimeFormatter reader;

  private record Digits(TemporalField field, int width) {}

  private DateTemplate(String template) {
    this.template = template;
    DateTimeFormatterBuilder builder = new DateTimeFormatterBuilder().parseCaseInsensitive();
    Matcher piece = PIECE.matcher(template);
    while (piece.find()) {
      String key = piece.group(3);
      if (piece.group(5) != null) {
        addZone(piece.group(5), builder);
      } else if (key == null) {
        String literal = requireNonNullElse(piece.group(1), piece.group(6));
        writers.add(moment -> literal);
        builder.appendLiteral(literal);
      } else {
        addField(key, piece.group(2) == null, builder);
        if (piece.group(4) != null) {
          addOrdinalEnding(piece.group(4), builder);
        }
      }
    }
    reader = builder.toFormatter(Locale.ENGLISH).withResolverStyle(ResolverStyle.STRICT);
  }

  static DateTemplate of(String template) {
    return LAST.get(template);
  }

  String format(LocalDateTime moment) {
    return writers.stream().map(writer -> writer.apply(moment)).collect(Collectors.joining());
  }

  /** The date and time as written, in UTC if the text has no offset. */
  OffsetDateTime parse(String text) {
    try {
      TemporalAccessor read = reader.parse(Whitespace.trim(text));
      LocalDate day = read.query(TemporalQueries.localDate());
      if (day == null) {
        day =
            LocalDate.of(
                fieldOf(read, ChronoField.YEAR, 1),
                fieldOf(read, ChronoField.MONTH_OF_YEAR, 1),
                fieldOf(read, ChronoField.DAY_OF_MONTH, 1));
      }
      LocalTime clock = read.query(TemporalQueries.localTime());
      return day.atTime(clock != null ? clock : morning(read))
          .atOffset(ZoneOffset.ofTotalSeconds(fieldOf(read, ChronoField.OFFSET_SECONDS, 0)));
    } catch (DateTimeException misfit) {
      throw new OxqlException(
          ErrorCode.BAD_VALUE,
          "The text %s is not a date of the form %s."
              .formatted(Values.quote(text), Values.quote(template)),
          misfit);
    }
  }

  /** The time of a twelve-hour clock that came without AM or PM. */
  private static LocalTime morning(TemporalAccessor read) {
    return LocalTime.of(
        fieldOf(read, ChronoField.HOUR_OF_AMPM, 0),
        fieldOf(read, ChronoField.MINUTE_OF_HOUR, 0),
        fieldOf(read, ChronoField.SECOND_OF_MINUTE, 0),
        fieldOf(read, ChronoField.NANO_OF_SECOND, 0));
  }

  private static int fieldOf(TemporalAccessor read, TemporalField field, int absent) {
    return read.isSupported(field) ? read.get(field) : absent;
  }

  private void addField(String key, boolean padded, DateTimeFormatterBuilder builder) {
    String upper = Ascii.toUpperCase(key);
    switch (upper) {
      case "MONTH", "DAY", "MON", "DY", "AM", "PM" -> addName(key, upper, padded, builder);
      case "YY" -> {
        writers.add(moment -> padded(moment.getYear() % 100, padded ? 2 : 1));
        builder.appendValueReduced(ChronoField.YEAR, 2, 2, CENTURY_START);
      }
      case "MS", "US" -> {
        int width = upper.equals("MS") ? 3 : 6;
        writers.add(
            moment -> padded(moment.get(ChronoField.NANO_OF_SECOND), 9).substring(0, width));
        builder.appendFraction(ChronoField.NANO_OF_SECOND, 1, width, false);
      }
      default -> {
        Digits digits = digits(upper);
        writers.add(moment -> padded(moment.get(digits.field()), padded ? digits.width() : 1));
        int least = digits.field() == ChronoField.YEAR ? digits.width() : 1;
        builder.appendValue(digits.field(), least, digits.width(), SignStyle.NOT_NEGATIVE);
      }
    }
  }

  /** Any spelling of a zone reads any offset, or none: one column often mixes Z and +01:00. */
  private void addZone(String key, DateTimeFormatterBuilder builder) {
    String utc = key.replaceAll("(?i)TZH|OF", "+00").replaceAll("(?i)TZM", "00");
    writers.add(moment -> utc);
    builder.optionalStart().appendLiteral(' ').optionalEnd();
    builder.optionalStart().parseLenient().appendOffset("+HH", "Z").parseStrict().optionalEnd();
    builder.optionalStart().appendOffset("+H:mm", "Z").optionalEnd();
    addIgnored(List.of("GMT", "UTC"), builder);
  }

  private static void addIgnored(List<String> words, DateTimeFormatterBuilder builder) {
    words.forEach(word -> builder.optionalStart().appendLiteral(word).optionalEnd());
  }

  /** Makes the number before it 1st, 2nd, 3rd or 4th. */
  private void addOrdinalEnding(String key, DateTimeFormatterBuilder builder) {
    Function<LocalDateTime, String> number = writers.get(writers.size() - 1);
    writers.add(
        moment -> {
          String digits = number.apply(moment);
          int last =
              digits.matches(".*1.") ? -1 : "123".indexOf(digits.charAt(digits.length() - 1));
          return inCaseOf(key, ORDINAL_ENDINGS.get(last + 1));
        });
    addIgnored(ORDINAL_ENDINGS, builder);
  }

  private void addName(String key, String upper, boolean padded, DateTimeFormatterBuilder builder) {
    String pattern =
        switch (upper) {
          case "MONTH" -> "MMMM";
          case "MON" -> "MMM";
          case "DAY" -> "EEEE";
          case "DY" -> "EEE";
          default -> "a";
        };
    DateTimeFormatter name = DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH);
    int width = padded && pattern.length() == 4 ? NAME_WIDTH : 0;
    writers.add(moment -> Strings.padEnd(inCaseOf(key, name.format(moment)), width, ' '));
    if (pattern.startsWith("E")) {
      // As in PostgreSQL, the date counts and its weekday does not.
      addIgnored(Stream.of(DayOfWeek.values()).map(name::format).toList(), builder);
    } else {
      builder.append(name);
    }
  }

  private static String inCaseOf(String key, String name) {
    if (Ascii.isLowerCase(key.charAt(0))) {
      return Ascii.toLowerCase(name);
    }
    return Ascii.isUpperCase(key.charAt(1)) ? Ascii.toUpperCase(name) : name;
  }

  private static Digits digits(String key) {
    return switch (key) {
      case "YYYY" -> new Digits(ChronoField.YEAR, 4);
      case "IYYY" -> new Digits(IsoFields.WEEK_BASED_YEAR, 4);
      case "MM" -> new Digits(ChronoField.MONTH_OF_YEAR, 2);
      case "DDD" -> new Digits(ChronoField.DAY_OF_YEAR, 3);
      case "DD" -> new Digits(ChronoField.DAY_OF_MONTH, 2);
      case "ID" -> new Digits(ChronoField.DAY_OF_WEEK, 1);
      case "D" -> new Digits(WeekFields.SUNDAY_START.dayOfWeek(), 1);
      case "HH24" -> new Digits(ChronoField.HOUR_OF_DAY, 2);
      case "HH12", "HH" -> new Digits(ChronoField.CLOCK_HOUR_OF_AMPM, 2);
      case "MI" -> new Digits(ChronoField.MINUTE_OF_HOUR, 2);
      case "SS" -> new Digits(ChronoField.SECOND_OF_MINUTE, 2);
      case "IW" -> new Digits(IsoFields.WEEK_OF_WEEK_BASED_YEAR, 2);
      default -> new Digits(IsoFields.QUARTER_OF_YEAR, 1);
    };
  }

  private static String padded(int number, int width) {
    return Strings.padStart(Integer.toString(number), width, '0');
  }
}
