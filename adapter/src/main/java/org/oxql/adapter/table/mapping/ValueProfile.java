package org.oxql.adapter.table.mapping;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.oxql.adapter.table.ColumnType;
import org.oxql.storage.index.PathStatistics;
import org.oxql.storage.text.ValueType;

/** What is known about all the values of one column, and the type that follows from it. */
final class ValueProfile {
  private static final List<ValueType> TYPES = List.of(ValueType.values());
  private static final Set<ValueType> NUMBERS = Set.of(ValueType.INTEGER, ValueType.DECIMAL);

  private final Set<ValueType> types = EnumSet.noneOf(ValueType.class);
  private int integerDigits = 1;
  private int fractionDigits;

  void add(PathStatistics statistics) {
    for (ValueType type : TYPES) {
      if (type != ValueType.EMPTY && statistics.values(type) > 0) {
        types.add(type);
      }
    }
    if (statistics.containers() > 0 && statistics.withOwnText() > 0) {
      types.add(ValueType.TEXT);
    }
    integerDigits = Math.max(integerDigits, statistics.integerDigits());
    fractionDigits = Math.max(fractionDigits, statistics.fractionDigits());
  }

  /** Packs all that a mapping reads from the statistics of a path, to tell when it changes. */
  static int fingerprint(PathStatistics statistics) {
    if (statistics.count() == 0) {
      return 0;
    }
    int bits = 1;
    bits = append(bits, statistics.repeats());
    bits = append(bits, statistics.containers());
    bits = append(bits, statistics.withOwnText());
    for (ValueType type : TYPES) {
      bits = append(bits, statistics.values(type));
    }
    return bits << 16 | statistics.integerDigits() << 8 | statistics.fractionDigits();
  }

  private static int append(int bits, long count) {
    return bits << 1 | Long.signum(count);
  }

  /** The narrowest type that loses nothing. */
  ValueFormat inferred() {
    if (types.contains(ValueType.DECIMAL) && NUMBERS.containsAll(types)) {
      return decimal();
    }
    if (types.size() != 1) {
      return ValueFormat.TEXT;
    }
    return switch (types.iterator().next()) {
      case INTEGER -> ValueFormat.of(ColumnType.BIGINT);
      case DATE -> ValueFormat.of(ColumnType.DATE);
      case TIMESTAMP -> ValueFormat.of(ColumnType.TIMESTAMP);
      case BOOLEAN -> ValueFormat.of(ColumnType.BOOLEAN);
      case EMPTY, DECIMAL, TEXT -> ValueFormat.TEXT;
    };
  }

  private ValueFormat decimal() {
    int precision = integerDigits + fractionDigits;
    return precision > ValueFormat.MOST_DIGITS
        ? ValueFormat.TEXT
        : new ValueFormat(ColumnType.DECIMAL, precision, fractionDigits);
  }
}
