package org.oxql.adapter.table.mapping;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.oxql.adapter.sql.SqlTypes;
import org.oxql.adapter.table.ColumnType;
import org.oxql.storage.index.PathStatistics;
import org.oxql.storage.ingest.schema.DeclaredType;
import org.oxql.storage.text.ValueType;

/** What is known about all the values of one column, and the type that follows from it. */
final class ValueProfile {
  private static final List<ValueType> TYPES = List.of(ValueType.values());
  private static final Set<ValueType> NUMBERS = Set.of(ValueType.INTEGER, ValueType.DECIMAL);

  /** This many digits fit a BIGINT whatever they are. */
  private static final int SAFE_DIGITS = 18;

  private static final int SAFE_INTEGER_DIGITS = 9;

  private final Set<ValueType> types = EnumSet.noneOf(ValueType.class);
  private int integerDigits = 1;
  private int fractionDigits;

  static ValueProfile of(Stream<? extends PathStatistics> statistics) {
    ValueProfile profile = new ValueProfile();
    statistics.forEach(profile::add);
    return profile;
  }

  private void add(PathStatistics statistics) {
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
  static int fingerprint(PathStatistics statistics, boolean mayBeBare) {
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
    bits = append(bits, mayBeBare ? 1 : 0);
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

  /** Whether every value is spelled plainly as this type, and fits it without being rounded. */
  boolean fits(ValueFormat format) {
    return switch (format.type()) {
      case VARCHAR -> format.precision() == 0;
      case INTEGER -> areAll(ValueType.INTEGER) && integerDigits <= SAFE_INTEGER_DIGITS;
      case BIGINT -> areAll(ValueType.INTEGER);
      case DECIMAL ->
          NUMBERS.containsAll(types)
              && !SqlTypes.isFreeDecimal(format.sqlType())
              && fractionDigits <= format.scale()
              && integerDigits <= format.precision() - format.scale();
      case DATE, TIMESTAMP, BOOLEAN -> areAll(ValueType.valueOf(format.type().name()));
      case SMALLINT, REAL, DOUBLE, TIME, BLOB, XML, OTHER -> false;
    };
  }

  private boolean areAll(ValueType type) {
    return Set.of(type).containsAll(types);
  }

  /** The type that a schema gives, or a wider one if that cannot hold all the values. */
  ValueFormat declared(Set<DeclaredType> declared) {
    Set<ValueType> kinds = declared.stream().map(DeclaredType::kind).collect(Collectors.toSet());
    if (kinds.isEmpty() || (kinds.size() > 1 && !NUMBERS.containsAll(kinds))) {
      return ValueFormat.TEXT;
    }
    boolean wide =
        types.contains(ValueType.DECIMAL)
            || (types.contains(ValueType.TEXT) && integerDigits > SAFE_DIGITS);
    if (kinds.equals(Set.of(ValueType.INTEGER)) && !wide) {
      return ValueFormat.of(ColumnType.BIGINT);
    }
    ValueType kind = kinds.iterator().next();
    return switch (kind) {
      case INTEGER, DECIMAL -> declaredDecimal(declared);
      case BOOLEAN -> ValueFormat.of(ColumnType.BOOLEAN);
      // A zone or a finer fraction of a second has no place in these types.
      case DATE, TIMESTAMP ->
          areAll(kind) ? ValueFormat.of(ColumnType.valueOf(kind.name())) : ValueFormat.TEXT;
      case EMPTY, TEXT -> ValueFormat.TEXT;
    };
  }

  private ValueFormat declaredDecimal(Set<DeclaredType> declared) {
    int scale = 0;
    for (DeclaredType type : declared) {
      int allowed = type.kind() == ValueType.INTEGER ? 0 : type.fractionDigits();
      scale = Math.max(scale, allowed >= 0 ? allowed : fractionDigits);
    }
    return integerDigits + scale > ValueFormat.MOST_DIGITS
        ? ValueFormat.TEXT
        : new ValueFormat(ColumnType.DECIMAL, ValueFormat.MOST_DIGITS, scale);
  }

  /** The DECIMAL that holds all numbers in any spelling without an exponent, or else text. */
  ValueFormat decimal() {
    int precision = integerDigits + fractionDigits;
    return precision > ValueFormat.MOST_DIGITS
        ? ValueFormat.TEXT
        : new ValueFormat(ColumnType.DECIMAL, precision, fractionDigits);
  }
}
