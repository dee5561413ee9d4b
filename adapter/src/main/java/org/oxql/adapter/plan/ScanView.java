package org.oxql.adapter.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.jspecify.annotations.Nullable;

/**
 * An input that is a scan under projections and filters which could not be pushed into it.
 *
 * @param columns the input's columns, in terms of the scan's
 * @param filters in terms of the scan's columns, the lowest first
 */
record ScanView(StoreScan scan, List<RexNode> columns, List<RexNode> filters) {

  /** Looks through an input, if there is a scan without a limit at its bottom. */
  static @Nullable ScanView of(RelNode input) {
    return of(
        input,
        leaf -> leaf instanceof StoreScan scan && !scan.plan().isLimited() ? whole(scan) : null);
  }

  static ScanView whole(StoreScan scan) {
    List<RexNode> identity =
        List.copyOf(scan.getCluster().getRexBuilder().identityProjects(scan.getRowType()));
    return new ScanView(scan, identity, List.of());
  }

  /** Looks through an input down to a node for which {@code bottom} gives a view. */
  static @Nullable ScanView of(RelNode input, Function<RelNode, @Nullable ScanView> bottom) {
    RelNode node = input.stripped();
    if (node instanceof Project project && isMovable(project)) {
      ScanView below = of(project.getInput(), bottom);
      return below == null
          ? null
          : new ScanView(
              below.scan, substitute(project.getProjects(), below.columns), below.filters);
    }
    if (node instanceof Filter filter && RexUtil.isDeterministic(filter.getCondition())) {
      ScanView below = of(filter.getInput(), bottom);
      if (below != null) {
        List<RexNode> filters = new ArrayList<>(below.filters);
        filters.addAll(substitute(List.of(filter.getCondition()), below.columns));
        return new ScanView(below.scan, below.columns, filters);
      }
    }
    return bottom.apply(node);
  }

  private static boolean isMovable(Project project) {
    return !project.containsOver()
        && project.getProjects().stream().allMatch(RexUtil::isDeterministic);
  }

  /** The expressions with each reference to a column replaced by what that column is. */
  static List<RexNode> substitute(List<RexNode> expressions, List<RexNode> columns) {
    RexShuttle shuttle =
        new RexShuttle() {
          @Override
          public RexNode visitInputRef(RexInputRef reference) {
            return columns.get(reference.getIndex());
          }
        };
    return shuttle.visitList(expressions);
  }

  /** The column of the scan's relation that a column of the input is, or -1 if it is computed. */
  int relationColumn(int column) {
    return relationColumn(columns.get(column));
  }

  /** The same for an expression in terms of the scan's columns. */
  int relationColumn(RexNode expression) {
    return Operands.withoutWidening(expression) instanceof RexInputRef reference
        ? scan.plan().columns().get(reference.getIndex())
        : -1;
  }

  List<RexNode> conjuncts() {
    return filters.stream().flatMap(filter -> RelOptUtil.conjunctions(filter).stream()).toList();
  }

  /** The scan with the filters and the projection above it. */
  RelNode toRel(RelDataType rowType) {
    RelNode result = scan;
    if (!filters.isEmpty()) {
      result =
          LogicalFilter.create(
              scan, RexUtil.composeConjunction(scan.getCluster().getRexBuilder(), filters));
    }
    return LogicalProject.create(result, List.of(), columns, rowType, Set.of());
  }

  /** Whether the input only picks columns of the scan. */
  boolean isPlain() {
    return filters.isEmpty() && columns.stream().allMatch(RexInputRef.class::isInstance);
  }
}
