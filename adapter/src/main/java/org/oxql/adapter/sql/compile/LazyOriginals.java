package org.oxql.adapter.sql.compile;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.oxql.adapter.sql.xml.Originals;

/** Lets an XML_ORIGINAL that goes straight to the client stream, since it may not fit in memory. */
final class LazyOriginals {
  private LazyOriginals() {}

  static RelNode apply(RelNode plan) {
    return apply(plan, Set.of());
  }

  private static RelNode apply(RelNode plan, Set<Integer> compared) {
    if (plan instanceof Sort sort && compared.isEmpty()) {
      RelNode input = apply(sort.getInput(), Set.copyOf(sort.getCollation().getKeys()));
      return input == sort.getInput() ? sort : sort.copy(sort.getTraitSet(), List.of(input));
    }
    if (!(plan instanceof Project project)) {
      return plan;
    }
    RexBuilder builder = plan.getCluster().getRexBuilder();
    List<RexNode> values = new ArrayList<>();
    for (RexNode value : project.getProjects()) {
      values.add(compared.contains(values.size()) ? value : Originals.lazily(builder, value));
    }
    return values.equals(project.getProjects())
        ? plan
        : LogicalProject.create(
            project.getInput(),
            List.of(),
            values,
            project.getRowType().getFieldNames(),
            project.getVariablesSet());
  }
}
