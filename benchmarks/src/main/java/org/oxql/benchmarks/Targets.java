package org.oxql.benchmarks;

import java.util.List;

/** The bounds that the measurements must keep. Each is a ratio within one run, or a memory size. */
final class Targets {
  private final Table table = new Table("Targets", List.of("Measure", "Result", "Must be", "Met"));
  private boolean allMet = true;

  void atLeast(String measure, double result, double bound) {
    add(measure, result, "at least " + bound, result >= bound);
  }

  void atMost(String measure, double result, double bound) {
    add(measure, result, "at most " + bound, result <= bound);
  }

  private void add(String measure, double result, String bound, boolean met) {
    table.add(List.of(measure, result, bound, met ? "yes" : "**no**"));
    allMet &= met;
  }

  /** Prints them, and says whether all were met. */
  boolean print() {
    table.print();
    return allMet;
  }
}
