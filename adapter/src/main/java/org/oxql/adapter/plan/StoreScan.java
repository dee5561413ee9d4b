package org.oxql.adapter.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.calcite.adapter.enumerable.EnumerableConvention;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.adapter.enumerable.EnumerableRelImplementor;
import org.apache.calcite.adapter.enumerable.JavaRowFormat;
import org.apache.calcite.adapter.enumerable.PhysType;
import org.apache.calcite.adapter.enumerable.PhysTypeImpl;
import org.apache.calcite.linq4j.tree.BlockBuilder;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.AbstractRelNode;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCorrelVariable;
import org.apache.calcite.rex.RexFieldAccess;
import org.apache.calcite.sql.SqlExplainLevel;
import org.oxql.adapter.Result;
import org.oxql.adapter.table.ColumnDescription;
import org.oxql.adapter.table.scan.Condition;
import org.oxql.adapter.table.scan.Operand;

/** The leaf of every plan that reads the store. It can also run alone, without generated code. */
public final class StoreScan extends AbstractRelNode implements EnumerableRel {
  private final ScanPlan plan;
  private final double estimatedRows;

  /** The values of the plan's {@link Operand.Outer} operands, by their index. */
  private List<RexFieldAccess> outerKeys = List.of();

  StoreScan(RelOptCluster cluster, RelDataType rowType, ScanPlan plan, double estimatedRows) {
    super(cluster, cluster.traitSetOf(EnumerableConvention.INSTANCE));
    this.rowType = rowType;
    this.plan = plan;
    this.estimatedRows = Math.max(1, estimatedRows);
  }

  public ScanPlan plan() {
    return plan;
  }

  double estimatedRows() {
    return estimatedRows;
  }

  /** The scan with some of its columns, in any order. */
  StoreScan project(List<Integer> kept, RelDataType type) {
    List<Integer> columns = kept.stream().map(plan.columns()::get).toList();
    ScanPlan narrower =
        new ScanPlan(plan.relation(), plan.condition(), columns, plan.offset(), plan.fetch());
    return new StoreScan(getCluster(), type, narrower, estimatedRows);
  }

  /** The scan doing something else that gives rows of the same type. */
  StoreScan with(ScanPlan other, double rows) {
    return new StoreScan(getCluster(), getRowType(), other, rows);
  }

  StoreScan lookingUp(List<RexFieldAccess> keys, Condition condition) {
    StoreScan scan = with(new ScanPlan(plan.relation(), condition, plan.columns()), estimatedRows);
    scan.outerKeys = List.copyOf(keys);
    return scan;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return this;
  }

  @Override
  public double estimateRowCount(RelMetadataQuery metadata) {
    return estimatedRows;
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    List<ColumnDescription> all = plan.relation().columns();
    super.explainTerms(writer)
        .item("table", plan.relation().toString())
        .item(
            "columns",
            plan.columns().stream().map(i -> all.get(i).name()).collect(Collectors.joining(", ")))
        .itemIf(
            "filter", plan.condition().describe(all), !plan.condition().equals(Condition.always()))
        .itemIf("offset", plan.offset(), plan.offset() != null)
        .itemIf("fetch", plan.fetch(), plan.fetch() != null);
    // Planners merge nodes whose terms are equal, and joined tables have columns of one name.
    return writer.itemIf(
        "plan",
        plan,
        writer.getDetailLevel() != SqlExplainLevel.NO_ATTRIBUTES && !(writer instanceof PlanText));
  }

  @Override
  public Result implement(EnumerableRelImplementor implementor, Prefer preference) {
    PhysType rows =
        PhysTypeImpl.of(implementor.getTypeFactory(), getRowType(), JavaRowFormat.ARRAY);
    BlockBuilder block = new BlockBuilder();
    List<Expression> outerValues = new ArrayList<>();
    for (RexFieldAccess key : outerKeys) {
      String row = ((RexCorrelVariable) key.getReferenceExpr()).getName();
      outerValues.add(
          Expressions.box(
              implementor
                  .getCorrelVariableGetter(row)
                  .field(block, key.getField().getIndex(), null)));
    }
    Expression call =
        Expressions.call(
            implementor.stash(plan, ScanPlan.class),
            "enumerate",
            implementor.getRootExpression(),
            Expressions.newArrayInit(Object.class, outerValues));
    block.add(Expressions.return_(null, call));
    return implementor.result(rows, block.toBlock());
  }
}
