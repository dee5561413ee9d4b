package org.oxql.adapter.sql.function;

import static org.oxql.adapter.sql.function.Argument.TEXT;
import static org.oxql.adapter.sql.function.Argument.TIMESTAMP;
import static org.oxql.adapter.sql.function.Argument.VALUE;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.util.Set;
import org.apache.calcite.DataContext;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.oxql.adapter.sql.SqlTypes;
import org.oxql.adapter.sql.value.Conversions;
import org.oxql.adapter.sql.value.FreeDecimal;
import org.oxql.adapter.sql.value.Values;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;

/** The fields of moments and of intervals, numbered as PostgreSQL numbers them. */
public final class DateParts {
  /** Takes a unit and the operands of AGE, whose own result no type of interval can hold. */
  public static final Routine OF_AGE =
      Routine.strict(
          "AGE",
          Signature.of(TEXT, TIMESTAMP).optional(TIMESTAMP),
          SqlTypeName.DECIMAL,
          a -> FreeDecimal.of(partOfAge(a)));

  static final Routine DATE_PART =
      new TypedRoutine(
          "DATE_PART",
          Signature.of(TEXT, VALUE),
          Routine.nullable(SqlTypeName.DECIMAL),
          (types, result) -> {
            Routine.Body body = a -> FreeDecimal.of(part(a.text(0), a.get(1), types.get(1)));
            return body.strict();
          });

  /** PostgreSQL takes a year for 365.25 days and a month for 30. */
  private static final long MILLIS_PER_YEAR = Values.MILLIS_PER_DAY * 1_461 / 4;

  /** The units that a time without a date has. */
  private static final Set<String> CLOCK_UNITS =
      Set.of("epoch", "hour", "minute", "second", "millisecond", "microsecond");

  private DateParts() {}

  private static BigDecimal part(String unit, Object value, RelDataType type) {
    SqlTypeName name = type.getSqlTypeName();
    if (SqlTypeName.YEAR_INTERVAL_TYPES.contains(name)) {
      return part(unit, Values.number(value).longValue(), Duration.ZERO);
    }
    if (name == SqlTypeName.TIME || SqlTypeUtil.isInterval(type)) {
      return part(unit, 0, Duration.ofMillis(Values.number(value).longValue()));
    }
    if (value instanceof String text && CLOCK_UNITS.contains(singular(unit))) {
      return part(unit, Values.timestamp(Conversions.clock(text)));
    }
    RelDataType timestamp = SqlTypes.of(SqlTypeName.TIMESTAMP);
    if (!Conversions.exists(type, timestamp)) {
      throw new OxqlException(
          ErrorCode.WRONG_TYPE,
          "Only a date, a time or an interval has the field "
              + unit
              + ", and this is "
              + SqlTypes.spell(type)
              + ".");
    }
    return part(unit, Values.timestamp(Conversions.convert(value, type, timestamp)));
  }

  private static BigDecimal partOfAge(Arguments a) {
    boolean untilToday = a.count() == 2;
    LocalDateTime end =
        untilToday
            ? Values.timestamp(DataContext.Variable.UTC_TIMESTAMP.<Long>get(a.execution()))
                .truncatedTo(ChronoUnit.DAYS)
            : Values.timestamp(a.get(1));
    LocalDateTime start = Values.timestamp(a.get(untilToday ? 1 : 2));
    return end.isBefore(start)
        ? partOfAge(a.text(0), end, start).negate()
        : partOfAge(a.text(0), start, end);
  }

  /** Subtracts field by field, borrowing a month as long as that of the start. */
  private static BigDecimal partOfAge(String unit, LocalDateTime start, LocalDateTime end) {
    long months =
        end.getLong(ChronoField.PROLEPTIC_MONTH) - start.getLong(ChronoField.PROLEPTIC_MONTH);
    Duration rest =
        Duration.between(start.toLocalTime(), end.toLocalTime())
            .plusDays((long) end.getDayOfMonth() - start.getDayOfMonth());
    return rest.isNegative()
        ? part(unit, months - 1, rest.plusDays(start.toLocalDate().lengthOfMonth()))
        : part(unit, months, rest);
  }

  private static BigDecimal part(String unit, long months, Duration rest) {
    long millisOfMinute = rest.toMillis() % 60_000;
    long thousandths =
        switch (singular(unit)) {
          case "epoch" ->
              months / 12 * MILLIS_PER_YEAR
                  + months % 12 * 30 * Values.MILLIS_PER_DAY
                  + rest.toMillis();
          case "microsecond" -> millisOfMinute * 1_000_000;
          case "millisecond" -> millisOfMinute * 1_000;
          case "second" -> millisOfMinute;
          case "minute" -> rest.toMillis() / 60_000 % 60 * 1_000;
          case "hour" -> rest.toMillis() / 3_600_000 % 24 * 1_000;
          case "day" -> rest.toMillis() / Values.MILLIS_PER_DAY * 1_000;
          case "month" -> months % 12 * 1_000;
          case "year" -> months / 12 * 1_000;
          default -> throw unknownUnit(unit);
        };
    return BigDecimal.valueOf(thousandths, 3).stripTrailingZeros();
  }

  private static BigDecimal part(String unit, LocalDateTime moment) {
    long millisOfMinute = moment.getSecond() * 1_000L + moment.get(ChronoField.MILLI_OF_SECOND);
    long thousandths =
        switch (singular(unit)) {
          case "epoch" -> Values.millis(moment);
          case "second" -> millisOfMinute;
          case "millisecond" -> millisOfMinute * 1_000;
          case "microsecond" -> millisOfMinute * 1_000_000;
          default -> wholePart(unit, moment) * 1_000L;
        };
    return BigDecimal.valueOf(thousandths, 3).stripTrailingZeros();
  }

  private static int wholePart(String unit, LocalDateTime moment) {
    return switch (singular(unit)) {
      case "minute" -> moment.getMinute();
      case "hour" -> moment.getHour();
      case "day" -> moment.getDayOfMonth();
      case "dow" -> moment.get(ChronoField.DAY_OF_WEEK) % 7;
      case "isodow" -> moment.get(ChronoField.DAY_OF_WEEK);
      case "doy" -> moment.getDayOfYear();
      case "week" -> moment.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR);
      case "month" -> moment.getMonthValue();
      case "quarter" -> moment.get(IsoFields.QUARTER_OF_YEAR);
      case "year" -> moment.getYear();
      case "isoyear" -> moment.get(IsoFields.WEEK_BASED_YEAR);
      case "decade" -> moment.getYear() / 10;
      case "century" -> (moment.getYear() + 99) / 100;
      case "millennium" -> (moment.getYear() + 999) / 1_000;
      default -> throw unknownUnit(unit);
    };
  }

  static String singular(String unit) {
    return CharMatcher.is('s').trimTrailingFrom(Ascii.toLowerCase(unit));
  }

  static OxqlException unknownUnit(String unit) {
    return new OxqlException(
        ErrorCode.BAD_OPTION,
        Values.quote(unit) + " is no unit of time. Use one such as 'year', 'month' or 'day'.");
  }
}
