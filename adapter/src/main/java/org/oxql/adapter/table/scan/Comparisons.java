package org.oxql.adapter.table.scan;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableRangeSet;
import com.google.common.collect.Range;
import com.google.common.collect.RangeSet;
import com.google.common.collect.TreeRangeSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.select.Hint;
import org.oxql.adapter.sql.Execution;
import org.oxql.adapter.table.ColumnDescription;
import org.oxql.adapter.table.ColumnType;
import org.oxql.storage.index.PathStatistics;

/**
 * Comparisons of one column: equality, ranges, IN and IS NULL in one form.
 *
 * @param alternatives a value passes if it meets all the bounds of one of them
 * @param orNull whether NULL passes
 */
public record Comparisons(List<List<Bound>> alternatives, boolean orNull)
    implements ValueCondition {
  public static final Comparisons IS_NULL = new Comparisons(List.of(), true);
  public static final Comparisons IS_NOT_NULL = new Comparisons(List.of(List.of()), false);

  /** The comparison operators. */
  public enum Operator {
    EQUAL("="),
    NOT_EQUAL("<>"),
    LESS("<"),
    AT_MOST("<="),
    GREATER(">"),
    AT_LEAST(">=");

    private final String symbol;

    Operator(String symbol) {
      this.symbol = symbol;
    }

    private <C extends Comparable<C>> void restrict(RangeSet<C> values, C operand) {
      if (this == LESS || this == NOT_EQUAL || this == GREATER) {
        values.remove(Range.singleton(operand));
      }
      if (this == LESS || this == AT_MOST || this == EQUAL) {
        values.remove(Range.greaterThan(operand));
      }
      if (this == GREATER || this == AT_LEAST || this == EQUAL) {
        values.remove(Range.lessThan(operand));
      }
    }
  }

  /** One comparison with the column on its left. */
  public record Bound(Operator operator, Operand operand) {}

  public static Comparisons of(Operator operator, Operand operand) {
    return new Comparisons(List.of(List.of(new Bound(operator, operand))), false);
  }

  /** Accepts every value of any type, and not NULL. */
  static ValueTest anyValue() {
    return AnyValue.INSTANCE;
  }

  private enum AnyValue implements ValueTest {
    INSTANCE;

    @Override
    public boolean accepts(@Nullable Object value) {
      return value != null;
    }

    @Override
    public boolean acceptsAllValues() {
      return true;
    }

    @Override
    public Hint hint(PathStatistics statistics) {
      return Hint.NONE;
    }

    @Override
    public String toString() {
      return "IS NOT NULL";
    }
  }

  /** Both conditions as one, unless that would multiply the alternatives. */
  Optional<Comparisons> and(Comparisons other) {
    if (alternatives.size() != 1 || other.alternatives.size() != 1) {
      return Optional.empty();
    }
    List<Bound> bounds = concat(alternatives.get(0), other.alternatives.get(0));
    return Optional.of(new Comparisons(List.of(bounds), orNull && other.orNull));
  }

  Optional<Comparisons> or(Comparisons other) {
    return Optional.of(
        new Comparisons(concat(alternatives, other.alternatives), orNull || other.orNull));
  }

  private static <T> List<T> concat(List<T> first, List<T> second) {
    return ImmutableList.<T>builder().addAll(first).addAll(second).build();
  }

  /** The number of values that pass, if they are listed one by one; otherwise 0. */
  public int listedValues() {
    boolean listed =
        alternatives.stream()
            .allMatch(all -> all.stream().anyMatch(bound -> bound.operator() == Operator.EQUAL));
    return listed ? alternatives.size() : 0;
  }

  @Override
  public ValueTest bind(Execution execution, ColumnDescription column) {
    String text = describe(column.name());
    return column.type() == ColumnType.VARCHAR
        ? new StringRanges(values(execution, String.class::cast), orNull, text)
        : new NumberRanges(values(execution, NumberRanges::number), orNull, column.type(), text);
  }

  private <C extends Comparable<C>> RangeSet<C> values(
      Execution execution, Function<Object, C> convert) {
    RangeSet<C> union = TreeRangeSet.create();
    for (List<Bound> bounds : alternatives) {
      RangeSet<C> values = TreeRangeSet.create();
      values.add(Range.all());
      for (Bound bound : bounds) {
        Object operand = bound.operand().value(execution);
        if (operand == null) {
          values.clear();
        } else {
          bound.operator().restrict(values, convert.apply(operand));
        }
      }
      union.addAll(values);
    }
    return ImmutableRangeSet.copyOf(union);
  }

  @Override
  public String describe(String column) {
    if (!orNull && listedValues() > 1 && alternatives.stream().allMatch(all -> all.size() == 1)) {
      return alternatives.stream()
          .map(all -> all.get(0).operand().toString())
          .collect(Collectors.joining(", ", column + " IN (", ")"));
    }
    List<String> parts = new ArrayList<>();
    for (List<Bound> bounds : alternatives) {
      StringJoiner all = new StringJoiner(" AND ").setEmptyValue(column + " IS NOT NULL");
      bounds.forEach(
          bound -> all.add(column + " " + bound.operator().symbol + " " + bound.operand()));
      parts.add(all.toString());
    }
    if (orNull) {
      parts.add(column + " IS NULL");
    }
    return parts.size() == 1 ? parts.get(0) : "(" + String.join(" OR ", parts) + ")";
  }
}
