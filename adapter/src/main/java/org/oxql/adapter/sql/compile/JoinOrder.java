package org.oxql.adapter.sql.compile;

import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Correlate;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.rules.CoreRules;

/** Keeps joins in the order in which they are written, unless that order is plainly bad. */
final class JoinOrder {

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

  private static boolean isInner(Join join) {
    return join.getJoinType() == JoinRelType.INNER;
  }
}
