package org.oxql.adapter.plan;

import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rel.rules.JoinCommuteRule;
import org.jspecify.annotations.Nullable;

/** A hash join holds its right input in memory, so the smaller input belongs there. */
final class HashJoins {
  /** Up to this size the sides stay as written, and with them the order of the rows. */
  private static final double HARMLESS_ROWS = 2_000;

  private HashJoins() {}

  static @Nullable RelNode buildOnSmallerSide(Join join) {
    if (!join.getJoinType().projectsRight() || !join.getVariablesSet().isEmpty()) {
      return null;
    }
    RelMetadataQuery metadata = join.getCluster().getMetadataQuery();
    double right = metadata.getRowCount(join.getRight());
    boolean worthIt = right > HARMLESS_ROWS && right > 2 * metadata.getRowCount(join.getLeft());
    return worthIt && !join.analyzeCondition().leftKeys.isEmpty()
        ? JoinCommuteRule.swap(join, /* swapOuterJoins= */ true, ScanRule.builder(join))
        : null;
  }
}
