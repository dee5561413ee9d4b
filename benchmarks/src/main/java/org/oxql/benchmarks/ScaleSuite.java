package org.oxql.benchmarks;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Compares one size with ten times that size, each in a JVM of its own with a 256 MB heap.
 *
 * <p>A scan takes ten times as long at best and may take twelve, which is less room than a shared
 * machine's speed varies in a minute. So each query is timed on one size straight after the other,
 * and all is repeated from the load on, in new JVMs.
 */
final class ScaleSuite {
  private static final int ROUNDS = 5;
  private static final double LOOK_UP_BOUND = 2;
  private static final double SCAN_BOUND = 12;
  private static final double MOST_RESIDENT_MEGABYTES = 1_000;

  private final Path home;
  private final int megabytes;
  private final Targets targets;
  private final Table table;

  private record Pair(double small, double large) {
    double ratio() {
      return large / small;
    }
  }

  private ScaleSuite(Path home, int megabytes, Targets targets) {
    this.home = home;
    this.megabytes = megabytes;
    this.targets = targets;
    this.table =
        new Table(
            "Growth under -Xmx256m: milliseconds, as medians of " + ROUNDS + " rounds",
            List.of(
                "Measure", megabytes + " MB", 10 * megabytes + " MB", "Ratio", "Least", "Most"));
  }

  static void run(Path home, int megabytes, Targets targets) throws IOException {
    ScaleSuite suite = new ScaleSuite(home, megabytes, targets);
    suite.compare(Workload.BIBLIOGRAPHY);
    suite.compare(Workload.ORDERS);
    suite.table.print();
  }

  private void compare(String workload) throws IOException {
    Workload.generated(workload, megabytes, home);
    Workload.generated(workload, 10 * megabytes, home);
    Map<String, List<Pair>> results = new LinkedHashMap<>();
    for (int round = 0; round < ROUNDS; round++) {
      try (ScaleProcess small = new ScaleProcess(home, workload, megabytes);
          ScaleProcess large = new ScaleProcess(home, workload, 10 * megabytes)) {
        for (String measure : measures(workload)) {
          // The large one first, or the small database would lie idle all through the long load.
          double ofLarge = large.measure(measure);
          Pair pair = new Pair(small.measure(measure), ofLarge);
          results.computeIfAbsent(measure, absent -> new ArrayList<>()).add(pair);
        }
      }
    }
    results.forEach((measure, pairs) -> report(workload + ": " + measure, measure, pairs));
  }

  private List<String> measures(String workload) {
    List<String> measures = Lists.newArrayList(ScaleProcess.LOAD, ScaleProcess.DISK);
    Queries.forGrowth(megabytes).stream()
        .filter(query -> query.workload().equals(workload))
        .forEach(query -> measures.add(query.name()));
    if (ScaleProcess.knowsResidentSize()) {
      measures.add(ScaleProcess.RESIDENT);
    }
    return measures;
  }

  private void report(String label, String measure, List<Pair> pairs) {
    List<Double> large = Lists.transform(pairs, Pair::large);
    List<Double> ratios = Lists.transform(pairs, Pair::ratio);
    double ratio = Timing.median(ratios);
    table.add(
        List.of(
            label,
            Timing.median(Lists.transform(pairs, Pair::small)),
            Timing.median(large),
            ratio,
            Collections.min(ratios),
            Collections.max(ratios)));
    if (measure.equals(ScaleProcess.RESIDENT)) {
      targets.atMost(label, Collections.max(large), MOST_RESIDENT_MEGABYTES);
    } else if (!measure.equals(ScaleProcess.DISK)) {
      targets.atMost("Growth, " + label, ratio, isLookUp(measure) ? LOOK_UP_BOUND : SCAN_BOUND);
    }
  }

  private boolean isLookUp(String measure) {
    return Queries.forGrowth(megabytes).stream()
        .anyMatch(query -> query.lookUp() && query.name().equals(measure));
  }
}
