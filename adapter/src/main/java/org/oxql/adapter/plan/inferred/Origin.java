package org.oxql.adapter.plan.inferred;

import com.google.common.collect.ImmutableSet;
import java.util.Set;
import org.apache.calcite.rel.core.TableScan;

/**
 * The columns of inferred tables that a value comes from.
 *
 * @param copied the value is one of theirs, unchanged, or else a constant
 * @param converted reach the value through nothing but casts and arithmetic, so their doubts do too
 * @param read have any part in the value
 * @param isMixed whether the value may also be a text from elsewhere
 */
record Origin(Set<Source> copied, Set<Source> converted, Set<Source> read, boolean isMixed) {
  static final Origin CONSTANT = new Origin(Set.of(), Set.of(), Set.of(), false);
  static final Origin ELSEWHERE = new Origin(Set.of(), Set.of(), Set.of(), true);

  /** A column at one place of a query, which may name its table several times. */
  record Source(TableScan scan, ColumnRef column) {}

  static Origin of(Source source) {
    return new Origin(Set.of(source), Set.of(source), Set.of(source), false);
  }

  /** Of a value that comes from here or from there. */
  Origin or(Origin other) {
    return new Origin(
        union(copied, other.copied),
        union(converted, other.converted),
        union(read, other.read),
        isMixed || other.isMixed);
  }

  /** Of the result of a cast or of arithmetic on this value. */
  Origin afterConversion() {
    return new Origin(Set.of(), converted, read, true);
  }

  /** Of the result of any other function of this value. */
  Origin afterFunction() {
    return new Origin(Set.of(), Set.of(), read, true);
  }

  /** Of this value where a condition has picked it, as in CASE and NULLIF. */
  Origin pickedBy(Origin condition) {
    return new Origin(copied, Set.of(), union(read, condition.read), isMixed);
  }

  private static Set<Source> union(Set<Source> first, Set<Source> second) {
    return first.containsAll(second)
        ? first
        : ImmutableSet.<Source>builder().addAll(first).addAll(second).build();
  }
}
