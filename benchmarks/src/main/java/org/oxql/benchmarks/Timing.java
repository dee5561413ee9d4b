package org.oxql.benchmarks;

import com.google.common.math.Quantiles;
import java.util.ArrayList;
import java.util.List;

/** Measures operations. */
final class Timing {
  private static final long SECOND = 1_000_000_000;
  private static final int FEWEST_RUNS = 5;

  /** Keeps the compiler from dropping the reading of cells. */
  private static long charactersRead;

  private Timing() {}

  /** One run of something, given the number of the run. */
  interface Operation {
    void run(int run) throws Exception;
  }

  static void consume(String cell) {
    charactersRead = charactersRead * 31 + cell.length();
  }

  static double milliseconds(Operation operation, int run) throws Exception {
    long start = System.nanoTime();
    operation.run(run);
    return (System.nanoTime() - start) / 1e6;
  }

  /** The median in milliseconds over one second of runs, after one second of warm-up. */
  static double median(Operation operation) throws Exception {
    System.gc();
    int run = 0;
    for (long start = System.nanoTime(); System.nanoTime() - start < SECOND; ) {
      operation.run(run++);
    }
    List<Double> times = new ArrayList<>();
    // What takes seconds is not repeated five times.
    for (long start = System.nanoTime(), spent = 0;
        spent < SECOND || (times.size() < FEWEST_RUNS && spent < 4 * SECOND);
        spent = System.nanoTime() - start) {
      times.add(milliseconds(operation, run++));
    }
    return median(times);
  }

  static double median(List<Double> values) {
    return Quantiles.median().compute(values);
  }

  static double of(Engine engine, Query query) throws Exception {
    // The first literals take half a second, for their vocabulary, which is no engine's warm-up.
    query.fill(query.sql(), 0);
    return median(run -> engine.run(query, run, Timing::consume));
  }
}
