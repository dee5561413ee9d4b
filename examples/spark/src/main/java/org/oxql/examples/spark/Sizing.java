package org.oxql.examples.spark;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Scales what was measured on this machine to 1 TB, in proportion to the bytes of XML. */
final class Sizing {
  private static final double TERABYTE = 1e12;
  private static final int MACHINES = 50;

  private final long inputBytes;
  private final List<String> rows = new ArrayList<>();

  Sizing(long inputBytes) {
    this.inputBytes = inputBytes;
  }

  /** Work that one process has to do for the whole input. */
  void serial(String what, Duration time) {
    add(what, time, 1);
  }

  /** Work that all machines do at once, each for its own shard. */
  void parallel(String what, Duration time) {
    add(what, time, MACHINES);
  }

  private void add(String what, Duration time, int machines) {
    double seconds = time.toNanos() / 1e9;
    double rate = inputBytes / seconds;
    double scaled = TERABYTE / machines / rate;
    rows.add(
        String.format(
            Locale.ROOT,
            "| %s | %.3f s, %,.1f MB/s | %s |",
            what,
            seconds,
            rate / 1e6,
            text(scaled)));
  }

  private static String text(double seconds) {
    if (seconds < 120) {
      return String.format(Locale.ROOT, "%.0f s", seconds);
    }
    return seconds < 7_200
        ? String.format(Locale.ROOT, "%.0f min", seconds / 60)
        : String.format(Locale.ROOT, "%.1f h", seconds / 3_600);
  }

  void disk(long databaseBytes) {
    double perMachine = TERABYTE / MACHINES * databaseBytes / inputBytes;
    rows.add(
        String.format(
            Locale.ROOT,
            "| Databases on disk | %.0f MB | %.0f GB on each |",
            databaseBytes / 1e6,
            perMachine / 1e9));
  }

  /** A Markdown table. */
  String table() {
    return String.format(
        Locale.ROOT,
        "| Step | %d MB on one machine | 1 TB on %d machines, on paper |\n| --- | --- | --- |\n%s",
        inputBytes / 1_000_000,
        MACHINES,
        String.join("\n", rows));
  }
}
