package org.oxql.adapter.plan;

import java.util.function.Function;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptRuleCall;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.RelFactories;
import org.apache.calcite.tools.RelBuilder;
import org.jspecify.annotations.Nullable;

/** A rule that is one function: it gives a better node for one of some class, or declines. */
final class ScanRule<N extends RelNode> extends RelOptRule {
  private final Class<N> type;
  private final Function<N, @Nullable RelNode> rewrite;

  /** The successor of this constructor needs a generated configuration class for each rule. */
  @SuppressWarnings("deprecation")
  ScanRule(String name, Class<N> type, Function<N, @Nullable RelNode> rewrite) {
    super(operand(type, any()), name);
    this.type = type;
    this.rewrite = rewrite;
  }

  /** The scan that an input is, if it is one. */
  static @Nullable StoreScan scan(RelNode input) {
    return input.stripped() instanceof StoreScan scan ? scan : null;
  }

  /** The scan that an input is, if no limit keeps more work from being pushed into it. */
  static @Nullable StoreScan unlimitedScan(RelNode input) {
    StoreScan scan = scan(input);
    return scan == null || scan.plan().isLimited() ? null : scan;
  }

  /** A builder that leaves expressions as they are. */
  static RelBuilder builder(RelNode node) {
    return RelFactories.LOGICAL_BUILDER
        .create(node.getCluster(), null)
        .transform(config -> config.withSimplify(false));
  }

  @Override
  public void onMatch(RelOptRuleCall call) {
    RelNode better = rewrite.apply(type.cast(call.rel(0)));
    if (better != null) {
      call.transformTo(better);
    }
  }
}
