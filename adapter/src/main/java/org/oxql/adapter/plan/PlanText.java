package org.oxql.adapter.plan;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.externalize.RelWriterImpl;
import org.apache.calcite.sql.SqlExplainLevel;
import org.apache.calcite.util.Pair;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.sql.Execution;

/** Writes a plan, and under each scan how it would find its rows in one run. */
final class PlanText extends RelWriterImpl {
  private static final int MOST_LINES = 20;

  private final Execution execution;

  private PlanText(PrintWriter out, Execution execution) {
    super(out, SqlExplainLevel.EXPPLAN_ATTRIBUTES, /* withIdPrefix= */ false);
    this.execution = execution;
  }

  static String of(RelNode plan, Execution execution) {
    StringWriter text = new StringWriter();
    plan.explain(new PlanText(new PrintWriter(text), execution));
    return text.toString()
        .replace(System.lineSeparator(), "\n")
        .replaceAll("_UTF-16LE(?=')| CHARACTER SET \"UTF-16LE\"", "");
  }

  @Override
  protected void explain_(RelNode node, List<Pair<String, @Nullable Object>> values) {
    super.explain_(node, values);
    if (node instanceof StoreScan scan) {
      for (String line : access(scan.plan())) {
        pw.println(spacer + "  " + line);
      }
    }
  }

  /** Of many paths the first few are shown, and first of all those that read an index. */
  private List<String> access(ScanPlan plan) {
    List<String> lines =
        new ArrayList<>(plan.relation().access(execution, plan.condition(), plan.columns()));
    if (lines.isEmpty()) {
      return List.of("nothing to read: no path of the summary can match");
    }
    if (lines.size() > MOST_LINES) {
      lines.sort(
          Comparator.comparing(
              line -> !line.contains("value index") && !line.contains("word index")));
      int more = lines.size() - MOST_LINES;
      lines.subList(MOST_LINES, lines.size()).clear();
      lines.add("and " + more + " more paths");
    }
    return lines;
  }
}
