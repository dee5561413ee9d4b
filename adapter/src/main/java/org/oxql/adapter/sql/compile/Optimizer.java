package org.oxql.adapter.sql.compile;

import java.util.EnumSet;
import java.util.List;
import java.util.stream.Stream;
import org.apache.calcite.adapter.enumerable.EnumerableConvention;
import org.apache.calcite.adapter.enumerable.EnumerableRules;
import org.apache.calcite.interpreter.Bindables;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.hep.HepMatchOrder;
import org.apache.calcite.plan.hep.HepPlanner;
import org.apache.calcite.plan.hep.HepProgram;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.RelFactories;
import org.apache.calcite.rel.rules.AggregateReduceFunctionsRule;
import org.apache.calcite.rel.rules.CoreRules;
import org.apache.calcite.rel.rules.PruneEmptyRules;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql2rel.RelFieldTrimmer;
import org.apache.calcite.tools.RelBuilder;
import org.oxql.adapter.plan.OuterKeys;
import org.oxql.adapter.plan.PushDown;

/**
 * Takes a logical plan to one that runs. The rewriting is done by fixed rules, each stage only if
 * the plan has something for it; what a scan cannot do alone is then left to generated code.
 */
final class Optimizer {
  private static final int MOST_JOINS_WITHOUT_CACHE = 3;

  private Optimizer() {}

  static Program optimize(RelNode logical) {
    RelNode plan = Subqueries.expand(logical);
    plan = Decorrelation.apply(FilteredArguments.apply(plan));
    int joins = Plans.count(plan, Join.class);
    if (joins > MOST_JOINS_WITHOUT_CACHE) {
      Clusters.cacheMetadata(plan.getCluster());
    }
    if (Plans.count(plan, Aggregate.class) > 0) {
      Plans.nodes(plan).forEach(ListAggregates::check);
      plan = rewrite(Spreads.apply(GroupingSets.apply(plan)), Rules.AVERAGES);
      plan = rewrite(DistinctLists.apply(plan), Rules.DISTINCT_AGGREGATES);
    }
    plan = ArraysWithNulls.apply(WideSums.apply(plan));
    if (!Plans.isChain(plan)) {
      plan = rewrite(plan, Rules.FILTERS);
    }
    if (joins > 1) {
      plan = JoinOrder.withoutProducts(plan);
    }
    if (Plans.anyExpression(plan, RexOver.class::isInstance)) {
      // The trimmer keeps every column below a window, so it has to come first.
      plan = new RelFieldTrimmer(null, builder(plan)).trim(Windows.apply(plan));
      plan =
          rewrite(
              Windows.withoutLiteralValues(plan),
              List.of(CoreRules.PROJECT_TO_LOGICAL_PROJECT_AND_WINDOW));
    }
    plan = new RelFieldTrimmer(null, builder(plan)).trim(plan);
    plan = PushDown.apply(plan);

    plan = LazyOriginals.apply(UnreadColumns.apply(plan));
    plan = Plans.transform(plan, AsofMatches::withRightSideFirst);
    Program direct = DirectProgram.of(plan);
    return direct != null
        ? direct
        : new GeneratedProgram(Plans.transform(implement(plan), OuterKeys::intoScan));
  }

  static RelNode rewrite(RelNode plan, List<? extends RelOptRule> rules) {
    HepProgram program =
        HepProgram.builder()
            .addMatchOrder(HepMatchOrder.BOTTOM_UP)
            .addRuleCollection(List.copyOf(rules))
            .build();
    RelOptPlanner owner = plan.getCluster().getPlanner();
    HepPlanner planner =
        new HepPlanner(
            program, owner.getContext(), /* noDag= */ true, null, owner.getCostFactory());
    planner.setExecutor(owner.getExecutor());
    planner.setRoot(plan);
    return planner.findBestExp();
  }

  static RelBuilder builder(RelNode plan) {
    return RelFactories.LOGICAL_BUILDER.create(plan.getCluster(), null);
  }

  private static RelNode implement(RelNode logical) {
    RelOptPlanner planner = logical.getCluster().getPlanner();
    Rules.ENUMERABLE.forEach(planner::addRule);
    planner.setRoot(
        planner.changeTraits(
            logical, logical.getTraitSet().replace(EnumerableConvention.INSTANCE)));
    RelNode physical = planner.findBestExp();
    planner.clear();
    return physical;
  }

  /** Held apart so that a query which needs none of them does not load them. */
  private static final class Rules {

    static final List<RelOptRule> AVERAGES =
        List.of(
            AggregateReduceFunctionsRule.Config.DEFAULT
                .withFunctionsToReduce(
                    EnumSet.of(
                        SqlKind.AVG,
                        SqlKind.STDDEV_POP,
                        SqlKind.STDDEV_SAMP,
                        SqlKind.VAR_POP,
                        SqlKind.VAR_SAMP))
                .toRule());

    static final List<RelOptRule> DISTINCT_AGGREGATES =
        List.of(CoreRules.AGGREGATE_EXPAND_DISTINCT_AGGREGATES);

    static final List<RelOptRule> FILTERS =
        List.of(
            CoreRules.FILTER_INTO_JOIN,
            CoreRules.JOIN_CONDITION_PUSH,
            CoreRules.FILTER_CORRELATE,
            CoreRules.FILTER_PROJECT_TRANSPOSE,
            CoreRules.FILTER_AGGREGATE_TRANSPOSE,
            CoreRules.FILTER_SET_OP_TRANSPOSE,
            CoreRules.FILTER_MERGE,
            CoreRules.JOIN_PUSH_EXPRESSIONS,
            PruneEmptyRules.PROJECT_INSTANCE,
            PruneEmptyRules.JOIN_LEFT_INSTANCE,
            PruneEmptyRules.JOIN_RIGHT_INSTANCE);

    /** No merge join: it needs sorted inputs, and a hash join is quicker than two sorts. */
    static final List<RelOptRule> ENUMERABLE =
        Stream.concat(
                EnumerableRules.ENUMERABLE_RULES.stream()
                    .filter(rule -> !rule.equals(EnumerableRules.ENUMERABLE_MERGE_JOIN_RULE))
                    .filter(rule -> !rule.equals(EnumerableRules.ENUMERABLE_MERGE_UNION_RULE)),
                Stream.of(
                    EnumerableRules.ENUMERABLE_LIMIT_SORT_RULE,
                    // These two read the working table of a recursive query.
                    Bindables.BINDABLE_TABLE_SCAN_RULE,
                    EnumerableRules.TO_INTERPRETER))
            .toList();
  }
}
