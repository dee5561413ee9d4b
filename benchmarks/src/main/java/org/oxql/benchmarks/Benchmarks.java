package org.oxql.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command behind {@code benchmarks/run}. */
@Command(
    name = "benchmarks/run",
    description = "Prints measurements as Markdown. The exit status is 1 if a target is missed.")
public final class Benchmarks implements Callable<Integer> {
  private static final int WARM_UP_MEGABYTES = 10;

  enum Suite {
    PEERS,
    SCALE,
    START,
    COMMITS,
    XMLQL,
    DEPTH,
    SERVER
  }

  @Parameters(description = "Some of: ${COMPLETION-CANDIDATES}. All of them by default.")
  private List<Suite> suites = List.of(Suite.values());

  @Option(names = "--megabytes", description = "The size of the generated workloads (100).")
  private int megabytes = 100;

  @Option(
      names = "--plays",
      description = "Any folder of XML to load; the queries on it suit Jon Bosak's Shakespeare.")
  private @Nullable Path plays;

  @Option(
      names = "--postgres",
      description = "The JDBC URL of a PostgreSQL database to measure too.")
  private @Nullable String postgres;

  @Option(names = "--basex-only", description = "Leaves out Saxon.")
  private boolean basexOnly;

  @Option(names = "--work", description = "The folder for workloads, databases and the chart.")
  private Path home = Path.of(System.getProperty("oxql.root"), "benchmarks", "target", "work");

  @Option(names = "--help", usageHelp = true, description = "Shows this text.")
  boolean help;

  public static void main(String[] arguments) {
    Locale.setDefault(Locale.ROOT);
    System.exit(
        new CommandLine(new Benchmarks())
            .setCaseInsensitiveEnumValuesAllowed(true)
            .execute(arguments));
  }

  @Override
  public Integer call() throws Exception {
    home = Files.createDirectories(home.resolve("oxql-benchmarks")).toAbsolutePath();
    Targets targets = new Targets();
    for (Suite suite : suites) {
      switch (suite) {
        case PEERS -> comparePeers(targets);
        case SCALE -> ScaleSuite.run(home, megabytes, targets);
        case START -> StartSuite.run(home, megabytes, targets);
        case COMMITS -> CommitSuite.run(home, targets);
        case XMLQL -> XmlqlSuite.run(home, targets);
        case DEPTH -> compareDepths();
        case SERVER -> ServerSuite.run(home, targets);
      }
    }
    return targets.print() ? 0 : 1;
  }

  private void compareDepths() throws Exception {
    if (plays == null) {
      System.err.println("The suite 'depth' is left out, since it needs --plays.");
    } else {
      DepthSuite.run(home, new Workload(Workload.PLAYS, plays));
    }
  }

  private void comparePeers(Targets targets) throws Exception {
    List<Engine> engines = engines();
    PeerSuite suite = new PeerSuite(engines, targets);
    List<Workload> workloads = new ArrayList<>();
    for (String name : List.of(Workload.BIBLIOGRAPHY, Workload.ORDERS)) {
      suite.warmUp(Workload.generated(name, WARM_UP_MEGABYTES, home));
      workloads.add(Workload.generated(name, megabytes, home));
    }
    if (plays != null) {
      workloads.add(new Workload(Workload.PLAYS, plays));
    }
    for (Workload workload : workloads) {
      suite.measure(
          workload,
          Queries.all(megabytes).stream()
              .filter(query -> query.workload().equals(workload.name()))
              .toList());
    }
    suite.report(home.resolve("queries.svg"));
    for (Engine engine : engines) {
      engine.close();
    }
  }

  private List<Engine> engines() throws SQLException {
    List<Engine> engines = new ArrayList<>();
    engines.add(new OxqlEngine(home.resolve("oxql")));
    engines.add(new BasexEngine(home.resolve("basex")));
    if (!basexOnly) {
      engines.add(new SaxonEngine());
    }
    if (postgres != null) {
      engines.add(new PostgresEngine(postgres));
    }
    return engines;
  }
}
