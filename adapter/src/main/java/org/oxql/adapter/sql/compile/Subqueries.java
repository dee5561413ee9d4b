package org.oxql.adapter.sql.compile;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Correlate;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.TableFunctionScan;
import org.apache.calcite.rel.rules.CoreRules;
import org.apache.calcite.rel.rules.SubQueryRemoveRule;
import org.apache.calcite.rex.LogicVisitor;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.tools.RelBuilder;
import org.apache.calcite.util.ImmutableBitSet;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;

/** Turns the subqueries in expressions into joins, correlated where they must be. */
final class Subqueries {
  private Subqueries() {}

  static RelNode expand(RelNode logical) {
    if (!Plans.anyExpression(logical, RexSubQuery.class::isInstance)) {
      return logical;
    }
    RelNode plan =
        Optimizer.rewrite(
            prepare(logical, Set.of()),
            List.of(
                CoreRules.FILTER_SUB_QUERY_TO_CORRELATE,
                CoreRules.PROJECT_SUB_QUERY_TO_CORRELATE,
                CoreRules.JOIN_SUB_QUERY_TO_CORRELATE));
    if (Plans.anyExpression(plan, RexSubQuery.class::isInstance)) {
      throw new OxqlException(
          ErrorCode.UNSUPPORTED,
          "A subquery in the ON of an outer join cannot use columns of both sides. Write the join as LEFT JOIN LATERAL (SELECT ... WHERE ...) ON TRUE.");
    }
    return Plans.transform(plan, Subqueries::withAllRequiredColumns);
  }

  /**
   * Of the outer columns that a subquery inside a lateral table reads, Calcite may note only one.
   */
  private static RelNode withAllRequiredColumns(RelNode node) {
    if (!(node instanceof Correlate correlate)) {
      return node;
    }
    CorrelationId id = correlate.getCorrelationId();
    ImmutableBitSet read = RelOptUtil.correlationColumns(id, correlate.getRight());
    return correlate.copy(
        correlate.getTraitSet(),
        correlate.getLeft(),
        correlate.getRight(),
        id,
        correlate.getRequiredColumns().union(read),
        correlate.getJoinType());
  }

  /**
   * Deals with the subqueries that Calcite's rules would miss or get wrong.
   *
   * @param outer the variables that stand for rows of the queries around {@code node}
   */
  private static RelNode prepare(RelNode node, Set<CorrelationId> outer) {
    if (node instanceof TableFunctionScan scan && FunctionArguments.hasSubquery(scan.getCall())) {
      return prepare(FunctionArguments.withoutSubqueries(scan), outer);
    }
    Set<CorrelationId> inner = Sets.union(outer, node.getVariablesSet()).immutableCopy();
    List<RelNode> inputs = new ArrayList<>();
    for (RelNode input : node.getInputs()) {
      inputs.add(prepare(input, node instanceof Correlate && !inputs.isEmpty() ? inner : outer));
    }
    RelNode copy = inputs.equals(node.getInputs()) ? node : node.copy(node.getTraitSet(), inputs);
    RelNode prepared =
        copy.accept(
            new RexShuttle() {
              @Override
              public RexNode visitSubQuery(RexSubQuery written) {
                RexSubQuery subquery = (RexSubQuery) super.visitSubQuery(written);
                RelNode query = prepare(subquery.rel, inner);
                return query.equals(subquery.rel) ? subquery : subquery.clone(query);
              }
            });
    return prepared instanceof Project project && readsAny(project, outer)
        ? new SelectListRule().expand(project, outer)
        : prepared;
  }

  private static boolean readsAny(Project project, Set<CorrelationId> variables) {
    return Plans.anyOwnExpression(
        project,
        part ->
            part instanceof RexSubQuery subquery
                && !Collections.disjoint(RelOptUtil.getVariablesUsed(subquery.rel), variables));
  }

  /** Calcite's own rule takes a variable of a query further out for the select list's own row. */
  private static final class SelectListRule extends SubQueryRemoveRule {
    SelectListRule() {
      super(Config.PROJECT);
    }

    RelNode expand(Project project, Set<CorrelationId> outer) {
      RelBuilder builder = Optimizer.builder(project).push(project.getInput());
      List<RexNode> values = project.getProjects();
      RexSubQuery subquery = RexUtil.SubQueryFinder.find(values);
      for (int count = 1; subquery != null; count++) {
        Set<CorrelationId> own = Sets.difference(RelOptUtil.getVariablesUsed(subquery.rel), outer);
        RelOptUtil.Logic logic =
            LogicVisitor.find(RelOptUtil.Logic.TRUE_FALSE_UNKNOWN, values, subquery);
        int width = builder.peek().getRowType().getFieldCount();
        values = replace(values, subquery, apply(subquery, own, logic, builder, 1, width, count));
        subquery = RexUtil.SubQueryFinder.find(values);
      }
      return builder.project(values, project.getRowType().getFieldNames()).build();
    }

    private static List<RexNode> replace(
        List<RexNode> values, RexSubQuery subquery, RexNode result) {
      return new RexShuttle() {
        @Override
        public RexNode visitSubQuery(RexSubQuery found) {
          return found.equals(subquery) ? result : found;
        }
      }.apply(values);
    }
  }
}
