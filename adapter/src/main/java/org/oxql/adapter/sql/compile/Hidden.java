package org.oxql.adapter.sql.compile;

import java.util.List;
import java.util.function.Predicate;
import org.apache.calcite.rel.AbstractRelNode;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;

/** A leaf that stands for a part of a plan while a rewrite runs that must not look into it. */
final class Hidden extends AbstractRelNode {
  private final RelNode part;

  private Hidden(RelNode part) {
    super(part.getCluster(), part.getTraitSet());
    this.part = part;
    this.rowType = part.getRowType();
  }

  /** Hides each outermost part that passes the test. */
  static RelNode hide(RelNode plan, Predicate<RelNode> test) {
    if (test.test(plan)) {
      return new Hidden(plan);
    }
    List<RelNode> inputs = plan.getInputs().stream().map(input -> hide(input, test)).toList();
    return inputs.equals(plan.getInputs()) ? plan : plan.copy(plan.getTraitSet(), inputs);
  }

  static RelNode reveal(RelNode plan) {
    return Plans.transform(plan, node -> node instanceof Hidden hidden ? hidden.part : node);
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return super.explainTerms(writer).item("part", part.getId());
  }
}
