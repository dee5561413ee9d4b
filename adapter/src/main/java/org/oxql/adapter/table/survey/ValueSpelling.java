package org.oxql.adapter.table.survey;

import com.google.common.base.Ascii;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.regex.Pattern;
import org.oxql.adapter.sql.value.Moment;
import org.oxql.adapter.table.mapping.ValueOrder;
import org.oxql.storage.text.ValueType;

/** The kinds of text that a survey tells apart. They divide the {@link ValueType}s further. */
public enum ValueSpelling {
  /** {@code -12} or {@code 1.50}, which inference takes for a number. */
  PLAIN_NUMBER(ValueOrder.NUMBER, "is a number"),
  /** {@code 007}. */
  PADDED_INTEGER(ValueOrder.NUMBER, "has a leading zero"),
  /** {@code +9.5}, {@code .5} or {@code 01.00}. */
  OTHER_DECIMAL(ValueOrder.NUMBER, "would lose its spelling as a number"),
  /** {@code 5.0E-4}, {@code INF} or {@code NaN}. */
  FLOAT(ValueOrder.NUMBER, "is a floating-point number"),
  PLAIN_DATE(ValueOrder.DATE, "is a date"),
  /** {@code 2024-03-01+01:00} or {@code 1 Mar 2024}. */
  OTHER_DATE(ValueOrder.DATE, "is not written YYYY-MM-DD"),
  PLAIN_TIMESTAMP(ValueOrder.TIMESTAMP, "is a timestamp"),
  /** {@code 2024-03-01 10:15}, which a TIMESTAMP holds without loss. */
  OTHER_TIMESTAMP(ValueOrder.TIMESTAMP, "is not written YYYY-MM-DDThh:mm:ss"),
  /** A time with a zone or with more than milliseconds, which a TIMESTAMP does not hold. */
  ZONED_OR_FINE(ValueOrder.TIMESTAMP, "has a zone or more than milliseconds"),
  TIME(ValueOrder.TIME, "is a time of day"),
  PLAIN_BOOLEAN(ValueOrder.TEXT, "is a boolean"),
  /** {@code True} or {@code FALSE}. */
  OTHER_BOOLEAN(ValueOrder.TEXT, "is not in lower case"),
  TEXT(ValueOrder.TEXT, "is no plain number, date or boolean");

  /** No longer text is taken for a number or a date. */
  static final int MAX_LENGTH = 400;

  private static final Pattern PADDED = Pattern.compile("[+-]?0\\d+");
  private static final Pattern DECIMAL = Pattern.compile("[+-]?(?:\\d++\\.?+\\d*+|\\.\\d++)");
  private static final Pattern FLOATING =
      Pattern.compile(DECIMAL + "[eE][+-]?\\d{1,4}|[+-]?INF|NaN");

  private final ValueOrder order;
  private final String phrase;

  ValueSpelling(ValueOrder order, String phrase) {
    this.order = order;
    this.phrase = phrase;
  }

  /** The spelling of a trimmed text that is not empty, given the type that a load counts it as. */
  static ValueSpelling of(String text, ValueType type) {
    return switch (type) {
      case INTEGER, DECIMAL -> PLAIN_NUMBER;
      case DATE -> PLAIN_DATE;
      case TIMESTAMP -> PLAIN_TIMESTAMP;
      case BOOLEAN -> PLAIN_BOOLEAN;
      case EMPTY, TEXT -> text.length() > MAX_LENGTH ? TEXT : ofText(text);
    };
  }

  private static ValueSpelling ofText(String text) {
    if (DECIMAL.matcher(text).matches()) {
      return PADDED.matcher(text).matches() ? PADDED_INTEGER : OTHER_DECIMAL;
    } else if (FLOATING.matcher(text).matches()) {
      return FLOAT;
    } else if (Ascii.equalsIgnoreCase(text, "true") || Ascii.equalsIgnoreCase(text, "false")) {
      return OTHER_BOOLEAN;
    }
    Moment moment = Moment.parse(text);
    return moment == null ? TEXT : ofMoment(moment);
  }

  private static ValueSpelling ofMoment(Moment moment) {
    LocalTime clock = moment.clock();
    if (clock == null) {
      return OTHER_DATE;
    } else if (moment.day() == null) {
      return TIME;
    }
    return moment.zone() != null || !clock.truncatedTo(ChronoUnit.MILLIS).equals(clock)
        ? ZONED_OR_FINE
        : OTHER_TIMESTAMP;
  }

  public ValueOrder order() {
    return order;
  }

  /** Whether inference types a column whose values are all spelled so. */
  public boolean isPlain() {
    return this == PLAIN_NUMBER
        || this == PLAIN_DATE
        || this == PLAIN_TIMESTAMP
        || this == PLAIN_BOOLEAN;
  }

  /** What can be said of such a value. */
  public String phrase() {
    return phrase;
  }
}
