package org.oxql.adapter.path;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;
import org.oxql.adapter.path.tree.Expr;
import org.oxql.adapter.path.tree.Operator;

/**
 * The right side of a comparison in one context, as a test of the items on the left. Its distinct
 * values are read once and kept, unless they are too many; then they are read anew for each item.
 */
final class Comparands implements Predicate<Item> {
  private static final long MOST_BYTES = 16L << 20;
  private static final int BYTES_PER_VALUE = 96;

  private final Expr.Comparison comparison;
  private final Results<Item> right;
  private final Focus focus;
  private final Set<Object> values = new HashSet<>();
  private boolean read;
  private long bytes;

  Comparands(Expr.Comparison comparison, Results<Item> right, Focus focus) {
    this.comparison = comparison;
    this.right = right;
    this.focus = focus;
  }

  @Override
  public boolean test(Item item) {
    if (!read) {
      read = true;
      open().takeWhile(value -> bytes <= MOST_BYTES).forEach(this::keep);
    }
    if (values.isEmpty()) {
      return false;
    }
    Object left = item.comparand(comparison.language());
    boolean lookedUp =
        comparison.operator() == Operator.EQUAL
            && !comparison.ignoreCase()
            && left instanceof String
            && values.iterator().next() instanceof String;
    if (lookedUp ? values.contains(left) : holdsForAny(left, Cursor.over(values.iterator()))) {
      return true;
    }
    return bytes > MOST_BYTES && holdsForAny(left, open());
  }

  private boolean holdsForAny(Object left, Cursor<Object> candidates) {
    return candidates.filter(value -> Values.holds(comparison, left, value)).next() != null;
  }

  private Cursor<Object> open() {
    return right.open(focus).map(item -> item.comparand(comparison.language()));
  }

  private void keep(Object value) {
    if (values.add(value)) {
      bytes += BYTES_PER_VALUE + (value instanceof String text ? 2L * text.length() : 0);
    }
  }
}
