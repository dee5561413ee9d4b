package org.oxql.benchmarks;

import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * One question in each engine's language. The texts are format strings over the literals of a run;
 * in XQuery, {@code $docs} stands for the workload's documents.
 *
 * @param lookUp whether an index picks a few rows, where other queries scan a share of the data
 * @param portableXquery the same without BaseX's extensions, where {@code xquery} uses any
 */
record Query(
    String name,
    String workload,
    boolean lookUp,
    int columns,
    IntFunction<List<Object>> literals,
    String sql,
    String xquery,
    @Nullable String portableXquery,
    String postgres) {

  /** One that no peer is asked. */
  static Query lookUpInSql(
      String name, String workload, IntFunction<List<Object>> literals, String sql) {
    return new Query(name, workload, true, 1, literals, sql, "", null, "");
  }

  String fill(String text, int run) {
    return String.format(Locale.ROOT, text, literals.apply(run).toArray());
  }
}
