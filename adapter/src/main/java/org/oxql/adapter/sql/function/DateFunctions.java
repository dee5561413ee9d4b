package org.oxql.adapter.sql.function;

import static org.oxql.adapter.sql.function.Argument.INTEGER;
import static org.oxql.adapter.sql.function.Argument.NUMBER;
import static org.oxql.adapter.sql.function.Argument.TEXT;
import static org.oxql.adapter.sql.function.Argument.TIMESTAMP;
import static org.oxql.adapter.sql.function.Argument.VALUE;

import java.math.RoundingMode;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.util.List;
import org.apache.calcite.DataContext;
import org.apache.calcite.avatica.util.TimeUnit;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.sql.SqlTypes;
import org.oxql.adapter.sql.value.Conversions;
import org.oxql.adapter.sql.value.Values;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;

/** PostgreSQL's everyday date functions and operators. The present time is that of UTC. */
public final class DateFunctions {
  private static final Signature TWO = Signature.of(VALUE, VALUE);
  private static final Routine DATE_PLUS_DAYS = shifted("DATE_PLUS_DAYS", 1);
  private static final Routine DATE_MINUS_DAYS = shifted("DATE_MINUS_DAYS", -1);
  private static final Routine DATE_PLUS_TIME = moved("DATE_PLUS_TIME", 1);
  private static final Routine DATE_MINUS_TIME = moved("DATE_MINUS_TIME", -1);
  private static final Routine DAYS_BETWEEN =
      Routine.strict("DAYS_BETWEEN", TWO, SqlTypeName.INTEGER, a -> a.integer(0) - a.integer(1));
  private static final Routine TIME_BETWEEN =
      duration("TIME_BETWEEN", Signature.of(TIMESTAMP, TIMESTAMP), a -> a.whole(0) - a.whole(1));
  private static final Routine CLOCKS_BETWEEN =
      duration("CLOCKS_BETWEEN", TWO, a -> a.whole(0) - a.whole(1));
  private static final Routine DURATION_TIMES =
      duration(
          "DURATION_TIMES",
          TWO,
          a ->
              millis(Values.decimal(a.get(0)).multiply(Values.decimal(a.get(1))).movePointLeft(3)));

  /** Reads text as a TIMESTAMP, of which a time of day alone is one on 1970-01-01. */
  public static final Routine CLOCK_OF_TEXT =
      Routine.strict(
          "CLOCK_OF_TEXT",
          Signature.of(TEXT),
          SqlTypeName.TIMESTAMP,
          a -> Conversions.clock(a.text(0)));

  private DateFunctions() {}

  static List<Routine> all() {
    return List.of(
        Routine.strict(
            "NOW",
            Signature.of(),
            SqlTypeName.TIMESTAMP,
            a -> DataContext.Variable.UTC_TIMESTAMP.<Long>get(a.execution())),
        Routine.strict(
            "DATE",
            Signature.of(TIMESTAMP),
            SqlTypeName.DATE,
            a -> Values.days(Values.timestamp(a.get(0)).toLocalDate())),
        Routine.strict(
            "DATE_TRUNC",
            Signature.of(TEXT, TIMESTAMP),
            SqlTypeName.TIMESTAMP,
            a -> Values.millis(truncate(a.text(0), Values.timestamp(a.get(1))))),
        DateParts.DATE_PART,
        Routine.strict(
            "MAKE_DATE",
            Signature.of(INTEGER, INTEGER, INTEGER),
            SqlTypeName.DATE,
            a -> Values.days(LocalDate.of(a.integer(0), a.integer(1), a.integer(2)))),
        Routine.strict(
            "MAKE_TIMESTAMP",
            Signature.of(INTEGER, INTEGER, INTEGER, INTEGER, INTEGER, NUMBER),
            SqlTypeName.TIMESTAMP,
            DateFunctions::makeTimestamp),
        Routine.strict(
            "TO_DATE",
            Signature.of(TEXT, TEXT),
            SqlTypeName.DATE,
            a -> Values.days(DateTemplate.of(a.text(1)).parse(a.text(0)).toLocalDate())),
        Routine.strict(
            "TO_TIMESTAMP",
            Signature.of(TEXT).optional(TEXT),
            SqlTypeName.TIMESTAMP,
            DateFunctions::toTimestamp),
        new TypedRoutine(
            "TO_CHAR",
            Signature.of(VALUE, TEXT),
            Routine.nullable(SqlTypeName.VARCHAR),
            (types, result) -> toChar(types.get(0)).strict()));
  }

  /** The type of what {@link #operator} finds, or null if it finds nothing. */
  public static @Nullable RelDataType resultType(
      SqlKind kind, RelDataType left, RelDataType right) {
    Routine routine = operator(kind, left, right);
    return routine == null ? null : routine.inferReturnType(SqlTypes.SHARED, List.of(left, right));
  }

  /** The routine for arithmetic on dates and intervals that Calcite does not define, if any. */
  public static @Nullable Routine operator(SqlKind kind, RelDataType left, RelDataType right) {
    return switch (kind) {
      case PLUS, MINUS -> additive(kind, left, right);
      case TIMES -> scales(left, right) || scales(right, left) ? DURATION_TIMES : null;
      default -> null;
    };
  }

  /** Calcite multiplies an interval by integers only. */
  private static boolean scales(RelDataType duration, RelDataType factor) {
    return SqlTypeName.DAY_INTERVAL_TYPES.contains(duration.getSqlTypeName())
        && SqlTypeUtil.isNumeric(factor)
        && !SqlTypeUtil.isIntType(factor);
  }

  private static @Nullable Routine additive(SqlKind kind, RelDataType left, RelDataType right) {
    SqlIntervalQualifier interval = right.getIntervalQualifier();
    if (SqlTypeUtil.isDate(left)
        && interval != null
        && !interval.isYearMonth()
        && right.getSqlTypeName() != SqlTypeName.INTERVAL_DAY) {
      return kind == SqlKind.PLUS ? DATE_PLUS_TIME : DATE_MINUS_TIME;
    }
    boolean daysAfterDate = SqlTypeUtil.isDate(left) && SqlTypeUtil.isIntType(right);
    if (kind == SqlKind.PLUS) {
      boolean dateAfterDays = SqlTypeUtil.isIntType(left) && SqlTypeUtil.isDate(right);
      return daysAfterDate || dateAfterDays ? DATE_PLUS_DAYS : null;
    }
    if (daysAfterDate) {
      return DATE_MINUS_DAYS;
    }
    if (SqlTypeUtil.isDate(left) && SqlTypeUtil.isDate(right)) {
      return DAYS_BETWEEN;
    }
    if (left.getSqlTypeName() == SqlTypeName.TIME && right.getSqlTypeName() == SqlTypeName.TIME) {
      return CLOCKS_BETWEEN;
    }
    boolean moments = SqlTypeUtil.isDatetime(left) && SqlTypeUtil.isDatetime(right);
    return moments && TIMESTAMP.accepts(left) && TIMESTAMP.accepts(right) ? TIME_BETWEEN : null;
  }

  private static Routine duration(String name, Signature signature, Routine.Body millis) {
    RelDataType type =
        SqlTypes.SHARED.createSqlIntervalType(
            new SqlIntervalQualifier(TimeUnit.DAY, TimeUnit.SECOND, SqlParserPos.ZERO));
    return new Routine(
        name, signature, ReturnTypes.explicit(SqlTypes.nullable(type, true)), millis.strict());
  }

  private static Routine shifted(String name, int sign) {
    return Routine.strict(
        name, TWO, SqlTypeName.DATE, a -> Math.toIntExact(a.whole(0) + sign * a.whole(1)));
  }

  private static Routine moved(String name, int sign) {
    return Routine.strict(
        name,
        Signature.of(TIMESTAMP, VALUE),
        SqlTypeName.TIMESTAMP,
        a -> a.whole(0) + sign * a.whole(1));
  }

  private static Routine.Body toChar(RelDataType type) {
    if (SqlTypeUtil.isNumeric(type)) {
      return a -> NumberTemplate.format(Values.decimal(a.get(0)), a.text(1));
    }
    if (SqlTypeUtil.isCharacter(type)) {
      return a -> textToChar(a.text(0), a.text(1));
    }
    RelDataType timestamp = SqlTypes.of(SqlTypeName.TIMESTAMP);
    if (!SqlTypeUtil.isDatetime(type) && !Conversions.exists(type, timestamp)) {
      throw new OxqlException(ErrorCode.WRONG_TYPE, "TO_CHAR takes a date, a time or a number.");
    }
    return a ->
        DateTemplate.of(a.text(1))
            .format(Values.timestamp(Conversions.convert(a.get(0), type, timestamp)));
  }

  /** The template says whether the text is a number or a time. */
  private static String textToChar(String text, String template) {
    if (NumberTemplate.isOne(template)) {
      Object number = Conversions.assign(text, SqlTypes.of(SqlTypeName.DECIMAL));
      return NumberTemplate.format(Values.decimal(number), template);
    }
    return DateTemplate.of(template).format(Values.timestamp(Conversions.clock(text)));
  }

  private static Object toTimestamp(Arguments arguments) {
    if (arguments.count() == 2) {
      return DateTemplate.of(arguments.text(1)).parse(arguments.text(0)).toInstant().toEpochMilli();
    }
    return millis(Conversions.assign(arguments.text(0), SqlTypes.of(SqlTypeName.DECIMAL)));
  }

  private static long makeTimestamp(Arguments a) {
    LocalDateTime minute =
        LocalDateTime.of(a.integer(0), a.integer(1), a.integer(2), a.integer(3), a.integer(4));
    return Values.millis(minute) + millis(a.get(5));
  }

  private static long millis(Object seconds) {
    return Values.decimal(seconds)
        .movePointRight(3)
        .setScale(0, RoundingMode.HALF_UP)
        .longValueExact();
  }

  private static LocalDateTime truncate(String unit, LocalDateTime moment) {
    LocalDateTime day = moment.truncatedTo(ChronoUnit.DAYS);
    LocalDateTime year = day.withDayOfYear(1);
    return switch (DateParts.singular(unit)) {
      case "millisecond", "microsecond" -> moment;
      case "second" -> moment.truncatedTo(ChronoUnit.SECONDS);
      case "minute" -> moment.truncatedTo(ChronoUnit.MINUTES);
      case "hour" -> moment.truncatedTo(ChronoUnit.HOURS);
      case "day" -> day;
      case "week" -> day.with(DayOfWeek.MONDAY);
      case "month" -> day.withDayOfMonth(1);
      case "quarter" -> day.with(IsoFields.DAY_OF_QUARTER, 1);
      case "year" -> year;
      case "decade" -> year.minusYears(year.getYear() % 10);
      case "century" -> year.minusYears((year.getYear() - 1) % 100);
      case "millennium" -> year.minusYears((year.getYear() - 1) % 1_000);
      default -> throw DateParts.unknownUnit(unit);
    };
  }
}
