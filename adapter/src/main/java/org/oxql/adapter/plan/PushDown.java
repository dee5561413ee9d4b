package org.oxql.adapter.plan;

import java.util.List;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.hep.HepMatchOrder;
import org.apache.calcite.plan.hep.HepPlanner;
import org.apache.calcite.plan.hep.HepProgram;
import org.apache.calcite.rel.RelNode;
import org.oxql.adapter.sql.Execution;

/**
 * Moves into the scans all that they can do themselves. This is done by rewriting and not by cost,
 * since a scan never does anything more slowly than an operator above it.
 */
public final class PushDown {
  private PushDown() {}

  /** Rewrites a logical plan without subqueries, in which each stored table becomes a scan. */
  public static RelNode apply(RelNode logical) {
    RelNode pushed = run(ScanRules.INTO_SCANS, logical);
    if (pushed instanceof StoreScan) {
      return pushed;
    }
    // Columns that only a pushed condition needed are now spare.
    RelNode trimmed = new ScanTrimmer(ScanRule.builder(pushed)).trim(pushed);
    return run(ScanRules.AFTER_TRIMMING, trimmed);
  }

  /** The text of a plan, which names the indexes that this run would use. */
  public static String explain(RelNode plan, Execution execution) {
    return PlanText.of(plan, execution);
  }

  private static RelNode run(List<RelOptRule> rules, RelNode plan) {
    HepPlanner planner =
        new HepPlanner(
            HepProgram.builder()
                .addMatchOrder(HepMatchOrder.BOTTOM_UP)
                .addRuleCollection(rules)
                .build(),
            plan.getCluster().getPlanner().getContext(),
            /* noDag= */ true,
            null,
            plan.getCluster().getPlanner().getCostFactory());
    planner.setRoot(plan);
    return planner.findBestExp();
  }
}
