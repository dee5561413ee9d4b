package org.oxql.adapter.sql.compile;

import org.apache.calcite.sql.type.SqlTypeName;
import org.oxql.adapter.sql.value.Moment;
import org.oxql.storage.text.Whitespace;

/** What all the values of a text expression are known to spell. */
enum Spelling {
  UNKNOWN,
  WHOLE_NUMBER,
  /** Numbers of which some may have a fraction. */
  NUMBER,
  DATE,
  TIME,
  TIMESTAMP;

  static Spelling of(String literal) {
    String text = Whitespace.trim(literal);
    if (text.matches("[+-]?\\d+")) {
      return WHOLE_NUMBER;
    }
    Moment moment = Moment.parse(text);
    if (moment == null) {
      return text.matches("[+-]?\\.?\\d[\\d.eE+-]*") ? NUMBER : UNKNOWN;
    }
    return moment.day() == null ? TIME : moment.clock() == null ? DATE : TIMESTAMP;
  }

  boolean isNumber() {
    return this == WHOLE_NUMBER || this == NUMBER;
  }

  boolean isMoment() {
    return this == DATE || this == TIME || this == TIMESTAMP;
  }

  /** The type that holds such text where a date or time is wanted. */
  SqlTypeName momentType() {
    return this == DATE
        ? SqlTypeName.DATE
        : this == TIME ? SqlTypeName.TIME : SqlTypeName.TIMESTAMP;
  }

  /** What values spell that may come from either of two expressions. */
  Spelling or(Spelling other) {
    if (this == other) {
      return this;
    }
    if (isNumber() && other.isNumber()) {
      return NUMBER;
    }
    if (this == UNKNOWN || other == UNKNOWN) {
      // Nothing shows that the unknown ones are whole, or have no time of day.
      Spelling known = this == UNKNOWN ? other : this;
      return known == WHOLE_NUMBER ? UNKNOWN : known == DATE ? TIMESTAMP : known;
    }
    return isMoment() && other.isMoment() && this != TIME && other != TIME ? TIMESTAMP : UNKNOWN;
  }
}
