package org.oxql.adapter.plan;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Correlate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.table.StoreTable;
import org.oxql.adapter.table.scan.Condition;
import org.oxql.adapter.table.scan.NodeRelation;
import org.oxql.adapter.table.scan.Operand;

/** The rules that turn tables and the operators above them into {@link StoreScan}s. */
final class ScanRules {
  private static final RelOptRule PROJECT =
      new ScanRule<>("ProjectIntoScan", Project.class, ScanRules::project);

  static final List<RelOptRule> INTO_SCANS =
      List.of(
          new ScanRule<>("TableToScan", TableScan.class, ScanRules::table),
          PROJECT,
          new ScanRule<>("FalseFilter", Filter.class, EmptyResults::falseFilter),
          new ScanRule<>("LimitZero", Sort.class, EmptyResults::limitZero),
          new ScanRule<>("FilterIntoScan", Filter.class, ScanRules::filter),
          new ScanRule<>("JoinIntoScan", Join.class, MergeJoins::intoScan),
          new ScanRule<>("XmlTableIntoScan", Correlate.class, XmlTables::intoScan),
          new ScanRule<>("AggregateIntoScan", Aggregate.class, Aggregates::intoScan),
          new ScanRule<>("SortIntoScan", Sort.class, ScanRules::sort));

  static final List<RelOptRule> AFTER_TRIMMING =
      List.of(
          PROJECT, new ScanRule<>("HashSmallerSide", Join.class, HashJoins::buildOnSmallerSide));

  private ScanRules() {}

  private static @Nullable RelNode table(TableScan scan) {
    StoreTable table = scan.getTable().unwrap(StoreTable.class);
    if (table == null) {
      return null;
    }
    List<Integer> columns = IntStream.range(0, scan.getRowType().getFieldCount()).boxed().toList();
    ScanPlan whole = new ScanPlan(table.relation(), Condition.always(), columns);
    return new StoreScan(
        scan.getCluster(), scan.getRowType(), whole, scan.getTable().getRowCount());
  }

  private static @Nullable RelNode project(Project project) {
    StoreScan scan = ScanRule.scan(project.getInput());
    List<RexNode> columns = project.getProjects();
    if (scan == null
        || columns.isEmpty()
        || !columns.stream().allMatch(RexInputRef.class::isInstance)) {
      return null;
    }
    return scan.project(
        Lists.transform(columns, each -> ((RexInputRef) each).getIndex()), project.getRowType());
  }

  /** Pushes the conjuncts that can be translated, and leaves the rest in a filter above. */
  private static @Nullable RelNode filter(Filter filter) {
    ScanView view = ScanView.of(filter);
    if (view == null) {
      return null;
    }
    StoreScan scan = view.scan();
    ScanPlan plan = scan.plan();
    ConditionTranslator translator =
        new ConditionTranslator(plan, filter.getCluster().getRexBuilder());
    List<Condition> pushed = new ArrayList<>();
    List<RexNode> rest = new ArrayList<>();
    for (RexNode conjunct : view.conjuncts()) {
      Condition condition = translator.translate(conjunct);
      if (condition != null && plan.relation().accepts(condition)) {
        pushed.add(condition);
      } else {
        rest.add(conjunct);
      }
    }
    if (pushed.isEmpty() && !rest.isEmpty()) {
      return null;
    }
    Condition added = Condition.and(pushed);
    Condition all = Condition.and(List.of(plan.condition(), added));
    double rows =
        scan.estimatedRows() * Selectivity.of(added, plan.relation(), scan.estimatedRows());
    StoreScan filtered = scan.with(new ScanPlan(plan.relation(), all, plan.columns()), rows);
    return new ScanView(filtered, view.columns(), rest).toRel(filter.getRowType());
  }

  /** Takes over LIMIT and OFFSET, and an ORDER BY that asks for the order that rows have anyway. */
  private static @Nullable RelNode sort(Sort sort) {
    StoreScan scan = ScanRule.unlimitedScan(sort.getInput());
    if (scan == null || !isDocumentOrder(sort.getCollation().getFieldCollations(), scan.plan())) {
      return null;
    }
    Operand offset = sort.offset == null ? null : Operands.of(sort.offset);
    Operand fetch = sort.fetch == null ? null : Operands.of(sort.fetch);
    if ((offset == null && sort.offset != null) || (fetch == null && sort.fetch != null)) {
      return null;
    }
    ScanPlan plan = scan.plan();
    return scan.with(
        new ScanPlan(plan.relation(), plan.condition(), plan.columns(), offset, fetch),
        sort.getCluster().getMetadataQuery().getRowCount(sort));
  }

  private static boolean isDocumentOrder(List<RelFieldCollation> keys, ScanPlan plan) {
    if (keys.isEmpty()) {
      return true;
    }
    int column = plan.columns().get(keys.get(0).getFieldIndex());
    return !keys.get(0).getDirection().isDescending()
        && plan.relation() instanceof NodeRelation nodes
        && nodes.identifies(column).equals(Optional.of(NodeRelation.Key.ROW));
  }
}
