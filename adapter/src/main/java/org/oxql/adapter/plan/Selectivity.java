package org.oxql.adapter.plan;

import org.oxql.adapter.table.scan.Comparisons;
import org.oxql.adapter.table.scan.Condition;
import org.oxql.adapter.table.scan.NodeRelation;
import org.oxql.adapter.table.scan.Relation;

/** Guesses the share of rows that pass a condition, well enough to choose a join's small side. */
final class Selectivity {
  private static final double ONE_VALUE = 0.02;
  private static final double RANGE = 0.3;
  private static final double PATTERN = 0.1;

  private Selectivity() {}

  static double of(Condition condition, Relation relation, double rows) {
    if (condition instanceof Condition.All all) {
      return all.parts().stream()
          .mapToDouble(part -> of(part, relation, rows))
          .reduce(1, (a, b) -> a * b);
    }
    if (condition instanceof Condition.Any any) {
      return Math.min(1, any.parts().stream().mapToDouble(part -> of(part, relation, rows)).sum());
    }
    if (!(condition instanceof Condition.OnValue value
        && value.test() instanceof Comparisons comparisons)) {
      return PATTERN;
    }
    if (comparisons.listedValues() == 0) {
      return comparisons.equals(Comparisons.IS_NOT_NULL) ? 1 : RANGE;
    }
    boolean isKey =
        relation instanceof NodeRelation nodes && nodes.identifies(value.column()).isPresent();
    return Math.min(1, comparisons.listedValues() * (isKey ? 1 / rows : ONE_VALUE));
  }
}
