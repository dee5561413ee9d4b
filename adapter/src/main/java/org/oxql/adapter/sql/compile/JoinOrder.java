package org.oxql.adapter.sql.compile;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Correlate;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rel.rules.CoreRules;
import org.apache.calcite.rel.rules.JoinCommuteRule;

/** Keeps joins in the order in which they are written, unless that order is plainly bad. */
final class JoinOrder {
  /** Estimates are rough, so the sides change places only for a clear gain. */
  private static final double CLEARLY_LARGER = 4;

  private JoinOrder() {}

  /** Reorders the joins if one of them, as written, would pair every row with every other. */
  static RelNode withoutProducts(RelNode plan) {
    boolean product =
        Plans.nodes(plan)
            .anyMatch(node -> node instanceof Join join && join.getCondition().isAlwaysTrue());
    boolean onlyInner =
        Plans.nodes(plan)
            .noneMatch(
                node -> node instanceof Correlate || (node instanceof Join join && !isInner(join)));
    if (!product || !onlyInner) {
      return plan;
    }
    Clusters.cacheMetadata(plan.getCluster());
    RelNode flat = Optimizer.rewrite(plan, List.of(CoreRules.JOIN_TO_MULTI_JOIN));
    return Optimizer.rewrite(flat, List.of(CoreRules.MULTI_JOIN_OPTIMIZE));
  }

  /** A hash join holds its right side in memory, so that should be the smaller one. */
  static RelNode smallerSideHashed(RelNode plan) {
    return Plans.transform(plan, node -> node instanceof Join join ? swapIfBetter(join) : node);
  }

  private static RelNode swapIfBetter(Join join) {
    RelMetadataQuery metadata = join.getCluster().getMetadataQuery();
    boolean better =
        isInner(join)
            && metadata.getRowCount(join.getRight())
                > CLEARLY_LARGER * metadata.getRowCount(join.getLeft());
    return better
        ? requireNonNullElse(JoinCommuteRule.swap(join, false, Optimizer.builder(join)), join)
        : join;
  }

  private static boolean isInner(Join join) {
    return join.getJoinType() == JoinRelType.INNER;
  }
}
