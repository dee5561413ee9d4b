package org.oxql.adapter.plan.inferred;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.Union;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.ImmutableBitSet;
import org.apache.calcite.util.Sarg;

/** Finds the inferred columns that a plan sorts, compares, groups or aggregates. */
final class ColumnUses {
  private static final Set<SqlKind> EQUALITIES =
      Set.of(
          SqlKind.EQUALS,
          SqlKind.NOT_EQUALS,
          SqlKind.IS_DISTINCT_FROM,
          SqlKind.IS_NOT_DISTINCT_FROM);

  /** These hand values on from other rows, and compute nothing from them. */
  static final Set<SqlKind> HANDING_ON =
      Set.of(
          SqlKind.LAG,
          SqlKind.LEAD,
          SqlKind.FIRST_VALUE,
          SqlKind.LAST_VALUE,
          SqlKind.NTH_VALUE,
          SqlKind.SINGLE_VALUE);

  private final Lineage lineage;
  private final Set<ColumnRef> used = new LinkedHashSet<>();

  private ColumnUses(Lineage lineage) {
    this.lineage = lineage;
  }

  static Set<ColumnRef> of(Lineage lineage) {
    ColumnUses uses = new ColumnUses(lineage);
    lineage.nodes().forEach(uses::visit);
    return uses.used;
  }

  private void visit(RelNode node) {
    if (node instanceof Sort sort) {
      use(sort.getInput(), sort.getCollation().getKeys());
    } else if (node instanceof Aggregate aggregate) {
      use(aggregate.getInput(), aggregate.getGroupSet());
      for (AggregateCall call : aggregate.getAggCallList()) {
        use(aggregate.getInput(), call.getCollation().getKeys());
        if (!HANDING_ON.contains(call.getAggregation().getKind())) {
          use(aggregate.getInput(), call.getArgList());
        }
      }
    } else if (node instanceof SetOp set && !(set instanceof Union && set.all)) {
      node.getInputs().forEach(this::useAll);
    } else {
      node.accept(new Expressions(node));
    }
  }

  private void useAll(RelNode node) {
    use(node, ImmutableBitSet.range(node.getRowType().getFieldCount()));
  }

  private void use(RelNode node, Iterable<Integer> columns) {
    columns.forEach(column -> use(lineage.of(node, column)));
  }

  private void use(Origin origin) {
    for (Origin.Source source : origin.converted()) {
      if (!source.column().isPath() && !source.column().isNode()) {
        used.add(source.column());
      }
    }
  }

  private final class Expressions extends RexShuttle {
    private final RelNode owner;
    private boolean inCase;

    Expressions(RelNode owner) {
      this.owner = owner;
    }

    @Override
    public RexNode visitCall(RexCall call) {
      if (compares(call) && !(inCase && picksSpelling(call))) {
        call.getOperands().forEach(this::useValue);
      }
      boolean outer = inCase;
      inCase |= call.isA(SqlKind.CASE);
      super.visitCall(call);
      inCase = outer;
      return call;
    }

    @Override
    public RexNode visitOver(RexOver over) {
      over.getWindow().partitionKeys.forEach(this::useValue);
      over.getWindow().orderKeys.forEach(key -> useValue(key.left));
      if (!HANDING_ON.contains(over.getKind())) {
        over.getOperands().forEach(this::useValue);
      }
      return super.visitOver(over);
    }

    @Override
    public RexNode visitSubQuery(RexSubQuery subquery) {
      if (!subquery.getOperands().isEmpty()) {
        subquery.getOperands().forEach(this::useValue);
        useAll(subquery.rel);
      }
      return super.visitSubQuery(subquery);
    }

    private void useValue(RexNode expression) {
      List<RexNode> fields = Lineage.fieldsOf(expression);
      if (fields == null) {
        use(lineage.of(expression, owner));
      } else {
        fields.forEach(this::useValue);
      }
    }
  }

  private static boolean compares(RexCall call) {
    return call.isA(EQUALITIES)
        || call.isA(SqlKind.ORDER_COMPARISON)
        || call.isA(SqlKind.SEARCH)
        || call.getOperator() instanceof Extreme;
  }

  /** Whether this is a test such as {@code rain = 'N/A'}, with which a CASE deals with a mark. */
  private static boolean picksSpelling(RexCall comparison) {
    List<RexNode> operands = comparison.getOperands();
    if (!operands.stream().allMatch(Lineage::isText)) {
      return false;
    }
    if (operands.get(1) instanceof RexLiteral literal
        && literal.getValue() instanceof Sarg<?> set) {
      return set.isPoints() || set.isComplementedPoints();
    }
    return comparison.isA(EQUALITIES) && operands.stream().anyMatch(Lineage::isConstant);
  }
}
