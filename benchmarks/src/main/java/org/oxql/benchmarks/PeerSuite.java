package org.oxql.benchmarks;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.xerces.parsers.SAXParser;
import org.xml.sax.SAXException;

/** Loads and queries each workload with every engine, and checks that their answers agree. */
final class PeerSuite {
  private static final int CHECKED_RUNS = 2;
  private static final int LOADS = 3;
  private static final Pattern DECIMAL = Pattern.compile("\\d+\\.\\d+");

  /** OXQL first, then BaseX, then any others. */
  private final List<Engine> engines;

  private final Targets targets;
  private final Table loads;
  private final Table queries;
  private final Map<String, Double> speedUps = new LinkedHashMap<>();

  PeerSuite(List<Engine> engines, Targets targets) {
    this.engines = engines;
    this.targets = targets;
    List<String> names = engines.stream().map(Engine::name).toList();
    loads =
        new Table(
            "Loading: median of three / first, in seconds (size on disk against the input)",
            row("Workload", names, "Bare parse"));
    queries = new Table("Queries: milliseconds", row("Query", names, "BaseX / OXQL"));
  }

  private static <T> List<T> row(T first, List<? extends T> middle, T last) {
    return ImmutableList.<T>builder().add(first).addAll(middle).add(last).build();
  }

  /** Lets every engine load its classes before it is timed. */
  void warmUp(Workload small) throws Exception {
    parse(small);
    for (Engine engine : engines) {
      engine.load(small);
    }
  }

  void measure(Workload workload, List<Query> asked) throws Exception {
    load(workload);
    for (Query query : asked) {
      List<Double> times = new ArrayList<>();
      for (Engine engine : engines) {
        times.add(Timing.of(engine, query));
      }
      checkAnswers(query);
      speedUps.put(query.name(), times.get(1) / times.get(0));
      queries.add(row(query.name(), times, times.get(1) / times.get(0)));
    }
  }

  private void load(Workload workload) throws Exception {
    double input = (double) workload.bytes();
    double parse = Timing.median(seconds(run -> parse(workload)));
    List<String> cells = new ArrayList<>();
    double[] seconds = new double[engines.size()];
    double[] sizes = new double[engines.size()];
    for (int i = 0; i < engines.size(); i++) {
      int engine = i;
      List<Double> times =
          seconds(run -> sizes[engine] = (double) engines.get(engine).load(workload) / input);
      seconds[i] = Timing.median(times);
      cells.add(
          Table.format(seconds[i])
              + " / "
              + Table.format(times.get(0))
              + (sizes[i] > 0 ? " (" + Table.format(sizes[i]) + ")" : ""));
    }
    loads.add(row(workload.name() + ", " + Table.format(input / 1e6) + " MB", cells, parse));
    if (!workload.name().equals(Workload.PLAYS)) {
      targets.atLeast("Load speed against BaseX, " + workload.name(), seconds[1] / seconds[0], 3);
      targets.atMost("Size on disk against the input, " + workload.name(), sizes[0], 1.25);
    }
  }

  private static List<Double> seconds(Timing.Operation load) throws Exception {
    List<Double> times = new ArrayList<>();
    for (int run = 0; run < LOADS; run++) {
      System.gc();
      times.add(Timing.milliseconds(load, run) / 1e3);
    }
    return times;
  }

  private static void parse(Workload workload) throws IOException, SAXException {
    SAXParser parser = new SAXParser();
    for (Path file : workload.files()) {
      parser.parse(file.toUri().toString());
    }
  }

  private void checkAnswers(Query query) throws Exception {
    for (int run = 0; run < CHECKED_RUNS; run++) {
      List<String> ours = answer(engines.get(0), query, run);
      for (Engine peer : engines.subList(1, engines.size())) {
        List<String> theirs = answer(peer, query, run);
        checkState(
            ours.equals(theirs),
            "OXQL's %s rows differ from the %s of %s for: %s",
            ours.size(),
            theirs.size(),
            peer.name(),
            query.fill(query.sql(), run));
      }
    }
  }

  /** The rows in sorted order, without the padding in which engines may rightly differ. */
  private static List<String> answer(Engine engine, Query query, int run) throws Exception {
    List<String> cells = new ArrayList<>();
    engine.run(
        query,
        run,
        cell ->
            cells.add(
                DECIMAL.matcher(cell).matches()
                    ? new BigDecimal(cell).stripTrailingZeros().toPlainString()
                    : cell.strip()));
    return Lists.partition(cells, query.columns()).stream().map(List::toString).sorted().toList();
  }

  void report(Path chart) throws IOException {
    loads.print();
    queries.print();
    double logMean = speedUps.values().stream().mapToDouble(Math::log).average().orElseThrow();
    targets.atLeast("Query speed against BaseX, geometric mean", Math.exp(logMean), 5);
    targets.atLeast(
        "Query speed against BaseX, worst query", Collections.min(speedUps.values()), 0.5);
    Files.writeString(chart, Chart.of(speedUps));
  }
}
