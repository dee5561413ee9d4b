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
import org.apache.calcite.sql.SqlKind;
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
 * @param order how the texts of a VARCHAR column compare
 */
public record Comparisons(List<List<Bound>> alternatives, boolean orNull, ColumnOrder order)
    implements ValueCondition {
  public static final Comparisons IS_NULL = new Comparisons(List.of(), true, ColumnOrder.TEXT);
  public static final Comparisons IS_NOT_NULL =
      new Comparisons(List.of(List.of()), false, ColumnOrder.TEXT);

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

    /** The operator of one of Calcite's six comparisons; null for any other kind. */
    public static @Nullable Operator of(SqlKind kind) {
      return switch (kind) {
        case EQUALS -> EQUAL;
        case NOT_EQUALS -> NOT_EQUAL;
        case LESS_THAN -> LESS;
        case LESS_THAN_OR_EQUAL -> AT_MOST;
        case GREATER_THAN -> GREATER;
        case GREATER_THAN_OR_EQUAL -> AT_LEAST;
        default -> null;
      };
    }

    /** Whether the operator holds between two values that compare with this sign. */
    public boolean holds(int sign) {
      return switch (this) {
        case EQUAL -> sign == 0;
        case NOT_EQUAL -> sign != 0;
        case LESS -> sign < 0;
        case AT_MOST -> sign <= 0;
        case GREATER -> sign > 0;
        case AT_LEAST -> sign >= 0;
      };
    }

    <C extends Comparable<C>> void restrict(RangeSet<C> values, C operand) {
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
    return of(List.of(new Bound(operator, operand)), ColumnOrder.TEXT);
  }

  /** Holds for the values that meet all the bounds. */
  public static Comparisons of(List<Bound> bounds, ColumnOrder order) {
    return new Comparisons(List.of(bounds), false, order);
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
    if (alternatives.size() != 1 || other.alternatives.size() != 1 || !order.equals(other.order)) {
      return Optional.empty();
    }
    List<Bound> bounds = concat(alternatives.get(0), other.alternatives.get(0));
    return Optional.of(new Comparisons(List.of(bounds), orNull && other.orNull, order));
  }

  Optional<Comparisons> or(Comparisons other) {
    if (!order.equals(other.order)) {
      return Optional.empty();
    }
    return Optional.of(
        new Comparisons(concat(alternatives, other.alternatives), orNull || other.orNull, order));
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
    if (column.type() == ColumnType.DOUBLE) {
      return new DoubleRanges(values(execution, DoubleRanges::key), orNull, text);
    }
    if (column.type() != ColumnType.VARCHAR) {
      return new NumberRanges(values(execution, NumberRanges::number), orNull, column.type(), text);
    }
    ValueTest asText = new StringRanges(values(execution, String.class::cast), orNull, text);
    return order.isByValue() ? new ValueRanges(this, execution, asText) : asText;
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
  public String describe(String name) {
    String column = order.isByValue() ? name + " as " + order.order() : name;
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
