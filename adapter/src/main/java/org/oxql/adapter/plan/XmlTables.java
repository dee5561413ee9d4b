package org.oxql.adapter.plan;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Correlate;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.TableFunctionScan;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexCorrelVariable;
import org.apache.calcite.rex.RexFieldAccess;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.sql.xml.XmlTable;
import org.oxql.adapter.table.ColumnDescription;
import org.oxql.adapter.table.scan.NodeRelation;
import org.oxql.adapter.table.scan.Operand;
import org.oxql.adapter.table.scan.Relation;
import org.oxql.adapter.table.scan.XmlTableJoin;

/** Turns a scan that is correlated with an XMLTABLE over its node into one scan. */
final class XmlTables {
  private static final int GUESSED_ROWS_PER_NODE = 10;

  private XmlTables() {}

  static @Nullable RelNode intoScan(Correlate correlate) {
    ScanView left = ScanView.of(correlate.getLeft());
    // A filter that stayed above the scan may be what keeps unfit documents from the XMLTABLE.
    if (correlate.getJoinType() != JoinRelType.INNER || left == null || !left.filters().isEmpty()) {
      return null;
    }
    ScanView right =
        ScanView.of(
            correlate.getRight(),
            leaf ->
                leaf instanceof TableFunctionScan function
                    ? joined(correlate, left, function)
                    : null);
    if (right == null
        || Stream.concat(right.columns().stream(), right.filters().stream())
            .anyMatch(RexUtil::containsCorrelation)) {
      return null;
    }
    List<RexNode> columns =
        Stream.concat(left.columns().stream(), right.columns().stream()).toList();
    return new ScanView(right.scan(), columns, right.filters()).toRel(correlate.getRowType());
  }

  /** The function's columns, as the last ones of a scan that starts with those of the left one. */
  private static @Nullable ScanView joined(
      Correlate correlate, ScanView left, TableFunctionScan function) {
    ScanPlan plan = left.scan().plan();
    if (!(function.getCall() instanceof RexCall call
        && call.getOperator() instanceof XmlTable table
        && plan.relation() instanceof NodeRelation input
        && Operands.withoutWidening(call.getOperands().get(0)) instanceof RexFieldAccess passed
        && passed.getReferenceExpr() instanceof RexCorrelVariable row
        && row.id.equals(correlate.getCorrelationId()))) {
      return null;
    }
    int nodeColumn = left.relationColumn(passed.getField().getIndex());
    List<Operand> operands = Operands.afterNode(call);
    if (nodeColumn < 0 || operands == null) {
      return null;
    }
    List<ColumnDescription> added =
        Lists.transform(table.columns(), each -> Operands.describe(each.name(), each.type()));
    int width = input.columns().size();
    List<Integer> columns = new ArrayList<>(plan.columns());
    IntStream.range(width, width + added.size()).forEach(columns::add);
    RelDataType type =
        SqlValidatorUtil.createJoinType(
            correlate.getCluster().getTypeFactory(),
            left.scan().getRowType(),
            function.getRowType(),
            null,
            List.of());
    Relation relation = new XmlTableJoin(input, nodeColumn, table, operands, List.copyOf(added));
    double rows = left.scan().estimatedRows() * GUESSED_ROWS_PER_NODE;
    ScanView whole =
        ScanView.whole(
            new StoreScan(
                correlate.getCluster(),
                type,
                new ScanPlan(relation, plan.condition(), columns),
                rows));
    return new ScanView(
        whole.scan(), whole.columns().subList(plan.columns().size(), columns.size()), List.of());
  }
}
