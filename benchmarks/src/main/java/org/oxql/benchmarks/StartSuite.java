package org.oxql.benchmarks;

import static com.google.common.base.Preconditions.checkState;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.basex.BaseX;

/** Times a look-up on an existing database from the command line, from start to exit. */
final class StartSuite {
  private static final int RUNS = 9;

  private StartSuite() {}

  static void run(Path home, int megabytes, Targets targets) throws Exception {
    Workload workload = Workload.generated(Workload.BIBLIOGRAPHY, megabytes, home);
    try (Engine oxql = new OxqlEngine(home.resolve("oxql"));
        Engine basex = new BasexEngine(home.resolve("basex"))) {
      oxql.load(workload);
      basex.load(workload);
    }
    Query query = Queries.all(megabytes).stream().filter(Query::lookUp).findFirst().orElseThrow();
    List<Double> ours = new ArrayList<>();
    List<Double> theirs = new ArrayList<>();
    for (int run = 0; run < RUNS; run++) {
      List<List<String>> outputs = new ArrayList<>();
      ours.add(
          Timing.milliseconds(at -> outputs.add(Processes.output(oxql(home, query, at))), run));
      theirs.add(
          Timing.milliseconds(at -> outputs.add(Processes.output(basex(home, query, at))), run));
      checkState(
          outputs.get(0).toString().contains(outputs.get(1).get(0)), "Answers differ: %s", outputs);
    }
    Table table =
        new Table("One look-up from the command line: milliseconds", List.of("OXQL", "BaseX"));
    table.add(List.of(Timing.median(ours), Timing.median(theirs)));
    table.print();
    targets.atMost("Start to exit against BaseX", Timing.median(ours) / Timing.median(theirs), 2);
  }

  private static List<String> oxql(Path home, Query query, int run) {
    String launcher = Path.of(System.getProperty("oxql.root"), "oxql").toString();
    return List.of(
        launcher, "query", home.resolve("oxql").toString(), query.fill(query.sql(), run));
  }

  private static List<String> basex(Path home, Query query, int run) throws URISyntaxException {
    return Processes.java(
        "-Dorg.basex.path=" + home,
        "-Dorg.basex.DBPATH=" + home.resolve("basex"),
        "-cp",
        Path.of(BaseX.class.getProtectionDomain().getCodeSource().getLocation().toURI()).toString(),
        BaseX.class.getName(),
        "-q" + BasexEngine.text(query, run));
  }
}
