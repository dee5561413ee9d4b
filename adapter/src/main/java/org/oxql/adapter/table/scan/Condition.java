package org.oxql.adapter.table.scan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.oxql.adapter.table.ColumnDescription;

/**
 * What a row must satisfy. Negation stands only in the leaves, so a row either passes or does not,
 * and SQL's third truth value needs no care above them. Conditions hold no state of any run.
 */
public sealed interface Condition {

  /** Every part holds. */
  record All(List<Condition> parts) implements Condition {}

  /** At least one part holds. */
  record Any(List<Condition> parts) implements Condition {}

  /** The value of a column passes a test. */
  record OnValue(int column, ValueCondition test) implements Condition {}

  /** The node in an XML column passes a test. */
  record OnNode(int column, NodeCondition test) implements Condition {}

  /** Holds for every row. */
  static Condition always() {
    return new All(List.of());
  }

  /** Holds for no row. */
  static Condition never() {
    return new Any(List.of());
  }

  /** The conjunction, in which comparisons of one column have become one range. */
  static Condition and(List<Condition> conditions) {
    List<Condition> parts = new ArrayList<>();
    for (Condition condition : conditions) {
      List<Condition> flat = condition instanceof All all ? all.parts() : List.of(condition);
      flat.forEach(part -> add(parts, part, Comparisons::and));
    }
    if (parts.contains(never())) {
      return never();
    }
    return parts.size() == 1 ? parts.get(0) : new All(parts);
  }

  /** The disjunction, in which comparisons of one column have become one set. */
  static Condition or(List<Condition> conditions) {
    List<Condition> parts = new ArrayList<>();
    for (Condition condition : conditions) {
      List<Condition> flat = condition instanceof Any any ? any.parts() : List.of(condition);
      flat.forEach(part -> add(parts, part, Comparisons::or));
    }
    if (parts.contains(always())) {
      return always();
    }
    return parts.size() == 1 ? parts.get(0) : new Any(parts);
  }

  private static void add(
      List<Condition> parts,
      Condition part,
      BiFunction<Comparisons, Comparisons, Optional<Comparisons>> merger) {
    if (part instanceof OnValue added && added.test() instanceof Comparisons second) {
      for (int i = 0; i < parts.size(); i++) {
        if (parts.get(i) instanceof OnValue known
            && known.column() == added.column()
            && known.test() instanceof Comparisons first) {
          Optional<Comparisons> merged = merger.apply(first, second);
          if (merged.isPresent()) {
            parts.set(i, new OnValue(added.column(), merged.get()));
            return;
          }
        }
      }
    }
    parts.add(part);
  }

  /** The tests at the bottom of this condition. */
  default Stream<Condition> leaves() {
    if (this instanceof All all) {
      return all.parts().stream().flatMap(Condition::leaves);
    }
    return this instanceof Any any
        ? any.parts().stream().flatMap(Condition::leaves)
        : Stream.of(this);
  }

  default void forEachNodeTest(Consumer<OnNode> action) {
    if (this instanceof OnNode node) {
      action.accept(node);
    } else if (this instanceof All all) {
      all.parts().forEach(part -> part.forEachNodeTest(action));
    } else if (this instanceof Any any) {
      any.parts().forEach(part -> part.forEachNodeTest(action));
    }
  }

  default boolean testsValuesOnly() {
    return leaves().allMatch(OnValue.class::isInstance);
  }

  /** The columns that are tested. */
  default IntStream columns() {
    return leaves()
        .mapToInt(leaf -> leaf instanceof OnNode node ? node.column() : ((OnValue) leaf).column());
  }

  /** The same condition on a relation that has these columns in other places. */
  default Condition move(IntUnaryOperator place) {
    if (this instanceof All all) {
      return new All(all.parts().stream().map(part -> part.move(place)).toList());
    }
    if (this instanceof Any any) {
      return new Any(any.parts().stream().map(part -> part.move(place)).toList());
    }
    if (this instanceof OnNode node) {
      return new OnNode(place.applyAsInt(node.column()), node.test());
    }
    OnValue value = (OnValue) this;
    return new OnValue(place.applyAsInt(value.column()), value.test());
  }

  /** The condition as a plan shows it. */
  default String describe(List<ColumnDescription> columns) {
    if (this instanceof All all) {
      return join(all.parts(), " AND ", "TRUE", columns);
    }
    if (this instanceof Any any) {
      return join(any.parts(), " OR ", "FALSE", columns);
    }
    if (this instanceof OnNode node) {
      return node.test().describe(columns.get(node.column()).name());
    }
    OnValue value = (OnValue) this;
    return value.test().describe(columns.get(value.column()).name());
  }

  private static String join(
      List<Condition> parts, String operator, String none, List<ColumnDescription> columns) {
    return parts.isEmpty()
        ? none
        : parts.stream()
            .map(part -> part.describe(columns))
            .collect(Collectors.joining(operator, "(", ")"));
  }
}
