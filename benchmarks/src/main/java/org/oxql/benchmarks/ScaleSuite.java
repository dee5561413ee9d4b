package org.oxql.benchmarks;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Compares one size with ten times that size, each in a JVM of its own with a 256 MB heap. */
public final class ScaleSuite {
  private static final String LOAD = "load";
  private static final String DISK = "on disk (MB)";
  private static final String RESIDENT = "peak resident (MB)";

  private ScaleSuite() {}

  static void run(Path home, int megabytes, Targets targets) throws Exception {
    Table table =
        new Table(
            "Growth under -Xmx256m: milliseconds",
            List.of("Measure", megabytes + " MB", 10 * megabytes + " MB", "Ratio"));
    List<String> lookUps =
        Queries.all(megabytes).stream().filter(Query::lookUp).map(Query::name).toList();
    for (String name : List.of(Workload.BIBLIOGRAPHY, Workload.ORDERS)) {
      Map<String, Double> small = measure(home, name, megabytes);
      Map<String, Double> large = measure(home, name, 10 * megabytes);
      large.forEach(
          (measure, value) -> {
            double base = requireNonNull(small.get(measure));
            String label = name + ": " + measure;
            table.add(List.of(label, base, value, value / base));
            if (measure.equals(RESIDENT)) {
              targets.atMost(label, value, 1_000);
            } else if (!measure.equals(DISK)) {
              targets.atMost("Growth, " + label, value / base, lookUps.contains(measure) ? 2 : 12);
            }
          });
    }
    table.print();
  }

  private static Map<String, Double> measure(Path home, String name, int megabytes)
      throws Exception {
    Workload.generated(name, megabytes, home);
    Map<String, Double> results = new LinkedHashMap<>();
    for (String line :
        Processes.output(
            Processes.java(
                "-Xmx256m",
                "-cp",
                System.getProperty("java.class.path"),
                ScaleSuite.class.getName(),
                home.toString(),
                name,
                Integer.toString(megabytes)))) {
      List<String> fields = Splitter.on('\t').splitToList(line);
      results.put(fields.get(0), Double.valueOf(fields.get(1)));
    }
    return results;
  }

  /** The child JVM; it takes the working folder, a workload's name and its size. */
  public static void main(String[] arguments) throws Exception {
    Path home = Path.of(arguments[0]);
    int megabytes = Integer.parseInt(arguments[2]);
    Workload workload = Workload.generated(arguments[1], megabytes, home);
    try (OxqlEngine engine = new OxqlEngine(home.resolve("oxql"))) {
      engine.empty();
      print(LOAD, Timing.milliseconds(run -> engine.load(workload), 0));
      print(DISK, (double) Workload.sizeOf(home.resolve("oxql")) / 1e6);
      for (Query query : Queries.all(megabytes)) {
        if (query.workload().equals(workload.name())) {
          print(query.name(), Timing.of(engine, query));
        }
      }
    }
    Path status = Path.of("/proc/self/status");
    for (String line : Files.exists(status) ? Files.readAllLines(status) : List.<String>of()) {
      if (line.startsWith("VmHWM")) {
        print(RESIDENT, Double.parseDouble(line.replaceAll("\\D", "")) * 1024 / 1e6);
      }
    }
  }

  private static void print(String measure, double value) {
    System.out.println(measure + "\t" + value);
  }
}
