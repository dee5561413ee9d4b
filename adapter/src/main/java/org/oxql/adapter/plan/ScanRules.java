package org.oxql.adapter.plan;

import com.google.common.collect.Lists;
import java.util.List;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rex.RexInputRef;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.table.StoreTable;

/** The rules that turn a table and the operators above it into one {@link StoreScan}. */
final class ScanRules {
  static final List<RelOptRule> INTO_SCANS =
      List.of(
          new ScanRule<>("TableToScan", TableScan.class, ScanRules::table),
          new ScanRule<>("ProjectIntoScan", Project.class, ScanRules::project));

  private ScanRules() {}

  private static @Nullable RelNode table(TableScan scan) {
    StoreTable table = scan.getTable().unwrap(StoreTable.class);
    return table == null
        ? null
        : new StoreScan(
            scan.getCluster(),
            scan.getRowType(),
            ScanPlan.of(table.relation()),
            scan.getTable().getRowCount());
  }

  private static @Nullable RelNode project(Project project) {
    StoreScan scan = ScanRule.scan(project.getInput());
    if (scan == null || !project.getProjects().stream().allMatch(RexInputRef.class::isInstance)) {
      return null;
    }
    List<Integer> kept =
        Lists.transform(project.getProjects(), each -> ((RexInputRef) each).getIndex());
    return scan.project(kept, project.getRowType());
  }
}
