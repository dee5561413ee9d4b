package org.oxql.benchmarks;

import static com.google.common.base.Preconditions.checkState;
import static com.google.common.collect.MoreCollectors.onlyElement;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;

/** A JVM with a 256 MB heap and one database. It reads a measure's name, and prints its value. */
public final class ScaleProcess implements AutoCloseable {
  static final String LOAD = "load";
  static final String DISK = "on disk (MB)";
  static final String RESIDENT = "peak resident (MB)";

  private static final Path STATUS = Path.of("/proc/self/status");

  private final Process process;

  ScaleProcess(Path home, String workload, int megabytes) throws IOException {
    process =
        Processes.start(
            Processes.java(
                "-Xmx256m",
                "-cp",
                System.getProperty("java.class.path"),
                ScaleProcess.class.getName(),
                home.toString(),
                workload,
                Integer.toString(megabytes)));
  }

  static boolean knowsResidentSize() {
    return Files.exists(STATUS);
  }

  double measure(String name) throws IOException {
    BufferedWriter requests = process.outputWriter(UTF_8);
    requests.write(name + "\n");
    requests.flush();
    String answer = process.inputReader(UTF_8).readLine();
    checkState(answer != null, "The JVM that was to measure '%s' has ended", name);
    return Double.parseDouble(answer);
  }

  @Override
  public void close() throws IOException {
    process.outputWriter(UTF_8).close();
    checkState(process.onExit().join().exitValue() == 0, "A measuring JVM has failed");
  }

  /** Takes the working folder, a workload's name and its size. */
  public static void main(String[] arguments) throws Exception {
    Path home = Path.of(arguments[0]);
    int megabytes = Integer.parseInt(arguments[2]);
    Workload workload = Workload.generated(arguments[1], megabytes, home);
    Path folder = home.resolve("oxql-" + megabytes);
    BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    try (OxqlEngine engine = new OxqlEngine(folder)) {
      engine.empty();
      for (String name = requests.readLine(); name != null; name = requests.readLine()) {
        System.out.println(
            switch (name) {
              case LOAD -> Timing.milliseconds(run -> engine.load(workload), 0);
              case DISK -> (double) Workload.sizeOf(folder) / 1e6;
              case RESIDENT -> peakResidentMegabytes();
              default -> Timing.of(engine, query(name, megabytes));
            });
      }
      engine.empty();
    }
  }

  private static Query query(String name, int megabytes) {
    return Queries.forGrowth(megabytes).stream()
        .filter(query -> query.name().equals(name))
        .collect(onlyElement());
  }

  private static double peakResidentMegabytes() throws IOException {
    String line =
        Files.readAllLines(STATUS).stream()
            .filter(each -> each.startsWith("VmHWM"))
            .collect(onlyElement());
    return Double.parseDouble(line.replaceAll("\\D", "")) * 1024 / 1e6;
  }
}
