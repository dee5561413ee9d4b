package org.oxql.adapter.plan.inferred;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.Multimap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.Correlate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rel.core.Values;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.sql.SqlKind;
import org.oxql.adapter.table.collection.InferredRelation;
import org.oxql.adapter.table.mapping.InferredTable;

/**
 * Finds the inferred tables that a plan joins or aggregates with no condition on their {@code
 * _path} or {@code this}, so that rows of different roles may be mixed.
 */
final class TableUses {
  private final Lineage lineage;
  private final Set<RelNode> combined = new LinkedHashSet<>();
  private final Set<RelNode> toldApart = new HashSet<>();

  /** For a scan, the scans that its {@code _parent_id} is joined to. */
  private final Multimap<RelNode, RelNode> parents = HashMultimap.create();

  private TableUses(Lineage lineage) {
    this.lineage = lineage;
  }

  /** The {@code _path} column of each such table. */
  static List<ColumnRef> of(Lineage lineage) {
    TableUses uses = new TableUses(lineage);
    lineage.nodes().forEach(uses::visit);
    List.copyOf(uses.toldApart).forEach(uses::tellParentsApart);
    return uses.combined.stream()
        .filter(scan -> !uses.toldApart.contains(scan))
        .map(scan -> pathOf(requireNonNull(Lineage.relationOf(scan))))
        .toList();
  }

  private static ColumnRef pathOf(InferredRelation table) {
    return new ColumnRef(table, table.pathColumn());
  }

  private void visit(RelNode node) {
    if (node instanceof Aggregate aggregate) {
      visitAggregate(aggregate);
    } else if (node instanceof Filter filter) {
      visitCondition(filter.getCondition(), filter);
    } else if (node instanceof Join join) {
      visitCondition(join.getCondition(), join);
    }
    // A function such as XMLTABLE beside a table only takes its rows apart.
    if ((node instanceof Join || node instanceof Correlate)
        && node.getInputs().stream().allMatch(TableUses::readsTable)) {
      combine(node);
    }
    node.accept(new Expressions(node));
  }

  private static boolean readsTable(RelNode node) {
    return below(node)
        .anyMatch(each -> each instanceof TableScan || (each instanceof Values && !isOneRow(each)));
  }

  /** A query without FROM selects from such a row. */
  private static boolean isOneRow(RelNode node) {
    return node instanceof Values values && values.getTuples().size() == 1;
  }

  private void visitAggregate(Aggregate aggregate) {
    combine(aggregate);
    RelNode input = aggregate.getInput();
    aggregate.getGroupSet().forEach(key -> groupBy(lineage.of(input, key)));
    for (AggregateCall call : aggregate.getAggCallList()) {
      call.getArgList().forEach(argument -> groupBy(lineage.of(input, argument)));
      if (call.hasFilter()) {
        test(lineage.of(input, call.filterArg));
      }
    }
  }

  private void visitCondition(RexNode condition, RelNode owner) {
    test(lineage.of(condition, owner));
    for (RexNode part : RelOptUtil.conjunctions(condition)) {
      if (part instanceof RexCall equality && equality.isA(SqlKind.EQUALS)) {
        Origin left = lineage.of(equality.getOperands().get(0), owner);
        Origin right = lineage.of(equality.getOperands().get(1), owner);
        link(left, right);
        link(right, left);
      }
    }
  }

  private void link(Origin child, Origin parent) {
    for (RelNode scan : scansOf(child, InferredTable.PARENT_ID)) {
      parents.putAll(scan, scansOf(parent, InferredTable.ID));
    }
  }

  private static List<TableScan> scansOf(Origin origin, String column) {
    return origin.copied().stream()
        .filter(source -> source.column().description().name().equals(column))
        .map(Origin.Source::scan)
        .toList();
  }

  /** A row's path includes that of its parent. */
  private void tellParentsApart(RelNode child) {
    for (RelNode parent : parents.get(child)) {
      if (toldApart.add(parent)) {
        tellParentsApart(parent);
      }
    }
  }

  private void test(Origin condition) {
    condition.read().stream()
        .filter(source -> source.column().isPath() || source.column().isNode())
        .forEach(source -> toldApart.add(source.scan()));
  }

  private void groupBy(Origin key) {
    key.read().stream()
        .filter(source -> source.column().isPath())
        .forEach(source -> toldApart.add(source.scan()));
  }

  private void combine(RelNode rows) {
    below(rows).filter(node -> Lineage.relationOf(node) != null).forEach(combined::add);
  }

  private static Stream<RelNode> below(RelNode node) {
    return Stream.concat(Stream.of(node), node.getInputs().stream().flatMap(TableUses::below));
  }

  private final class Expressions extends RexShuttle {
    private final RelNode owner;

    Expressions(RelNode owner) {
      this.owner = owner;
    }

    @Override
    public RexNode visitCall(RexCall call) {
      if (call.isA(SqlKind.CASE)) {
        for (int i = 0; i < call.operandCount() - 1; i += 2) {
          test(lineage.of(call.getOperands().get(i), owner));
        }
      }
      return super.visitCall(call);
    }

    @Override
    public RexNode visitOver(RexOver over) {
      if (!over.getAggOperator().requiresOver()) {
        combine(owner);
      }
      over.getWindow().partitionKeys.forEach(key -> groupBy(lineage.of(key, owner)));
      return super.visitOver(over);
    }

    /** IN, EXISTS and a correlated subquery are joins by another name. */
    @Override
    public RexNode visitSubQuery(RexSubQuery subquery) {
      if (!subquery.getOperands().isEmpty()
          || !RelOptUtil.getVariablesUsed(subquery.rel).isEmpty()) {
        combine(subquery.rel);
      }
      return super.visitSubQuery(subquery);
    }
  }
}
