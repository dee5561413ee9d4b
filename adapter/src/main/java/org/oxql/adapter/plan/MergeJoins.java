package org.oxql.adapter.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.table.scan.ChildJoin;
import org.oxql.adapter.table.scan.Condition;
import org.oxql.adapter.table.scan.NodeRelation;
import org.oxql.adapter.table.scan.ParentJoin;
import org.oxql.adapter.table.scan.Relation;

/**
 * Turns a join of rows with the rows or documents around them, {@code child._parent_id =
 * parent._id} or {@code element.doc_id = document.doc_id}, into one scan that merges by position.
 */
final class MergeJoins {
  private static final Set<JoinRelType> TYPES =
      Set.of(JoinRelType.INNER, JoinRelType.LEFT, JoinRelType.RIGHT);

  private final Join join;
  private final Side left;
  private final Side right;

  /** One input; {@code optional} says that the join fills it with NULLs where it has no match. */
  private record Side(ScanView view, NodeRelation relation, boolean optional) {
    static @Nullable Side of(RelNode input, boolean optional) {
      ScanView view = ScanView.of(input);
      return view != null
              && (!optional || view.isPlain())
              && view.scan().plan().relation() instanceof NodeRelation nodes
              && nodes.collection().isPresent()
          ? new Side(view, nodes, optional)
          : null;
    }

    ScanPlan plan() {
      return view.scan().plan();
    }

    int width() {
      return relation.columns().size();
    }
  }

  private MergeJoins(Join join, Side left, Side right) {
    this.join = join;
    this.left = left;
    this.right = right;
  }

  static @Nullable RelNode intoScan(Join join) {
    JoinRelType type = join.getJoinType();
    if (!TYPES.contains(type) || !join.getVariablesSet().isEmpty()) {
      return null;
    }
    Side left = Side.of(join.getLeft(), type.generatesNullsOnLeft());
    Side right = Side.of(join.getRight(), type.generatesNullsOnRight());
    if (left == null
        || right == null
        || !left.relation.collection().equals(right.relation.collection())) {
      return null;
    }
    return new MergeJoins(join, left, right).rewrite();
  }

  private @Nullable RelNode rewrite() {
    List<RexNode> conjuncts = RelOptUtil.conjunctions(join.getCondition());
    if (conjuncts.size() > 1 && join.getJoinType().isOuterJoin()) {
      return null;
    }
    for (RexNode conjunct : conjuncts) {
      StoreScan merged =
          conjunct.isA(SqlKind.EQUALS) ? merge(((RexCall) conjunct).getOperands()) : null;
      if (merged != null) {
        return restore(
            merged, conjuncts.stream().filter(other -> !other.equals(conjunct)).toList());
      }
    }
    return null;
  }

  private @Nullable StoreScan merge(List<RexNode> compared) {
    int leftCount = left.view.columns().size();
    if (!(Operands.withoutWidening(compared.get(0)) instanceof RexInputRef first
        && Operands.withoutWidening(compared.get(1)) instanceof RexInputRef second)) {
      return null;
    }
    int low = Math.min(first.getIndex(), second.getIndex());
    int high = Math.max(first.getIndex(), second.getIndex());
    if (low >= leftCount || high < leftCount) {
      return null;
    }
    int leftColumn = left.view.relationColumn(low);
    int rightColumn = right.view.relationColumn(high - leftCount);
    if (links(left, leftColumn, right, rightColumn)) {
      return merge(left, leftColumn, right);
    }
    return links(right, rightColumn, left, leftColumn) ? merge(right, rightColumn, left) : null;
  }

  private static boolean links(Side child, int link, Side parent, int key) {
    return link >= 0
        && key >= 0
        && child.relation.refersTo(link).isPresent()
        && child.relation.refersTo(link).equals(parent.relation.identifies(key));
  }

  private @Nullable StoreScan merge(Side child, int link, Side parent) {
    double childRows = child.view.scan().estimatedRows();
    if (child.optional) {
      ChildJoin relation =
          new ChildJoin(parent.relation, child.relation, link, child.plan().condition());
      double rows = Math.max(childRows, parent.view.scan().estimatedRows());
      return scan(relation, parent.plan().condition(), parent, rows);
    }
    Condition ofParent = parent.plan().condition();
    if (parent.optional && !ofParent.equals(Condition.always())) {
      return null;
    }
    Condition both =
        Condition.and(
            List.of(child.plan().condition(), ofParent.move(column -> column + child.width())));
    double share = Selectivity.of(ofParent, parent.relation, parent.view.scan().estimatedRows());
    ParentJoin relation = new ParentJoin(child.relation, link, parent.relation, parent.optional);
    return scan(relation, both, child, childRows * share);
  }

  /** A scan with the columns of the left scan and then the right one, whichever side is first. */
  @SuppressWarnings("ReferenceEquality") // The sides of a self-join can be equal.
  private StoreScan scan(Relation relation, Condition condition, Side first, double rows) {
    List<Integer> columns = new ArrayList<>();
    for (Side side : List.of(left, right)) {
      int shift = side == first ? 0 : first.width();
      side.plan().columns().forEach(column -> columns.add(column + shift));
    }
    RelDataType type =
        SqlValidatorUtil.deriveJoinRowType(
            left.view.scan().getRowType(),
            right.view.scan().getRowType(),
            join.getJoinType(),
            join.getCluster().getTypeFactory(),
            null,
            List.of());
    return new StoreScan(join.getCluster(), type, new ScanPlan(relation, condition, columns), rows);
  }

  /**
   * Puts back above the merged scan what stood above the two scans, and the rest of the condition.
   */
  private RelNode restore(StoreScan merged, List<RexNode> rest) {
    List<RexNode> all =
        List.copyOf(join.getCluster().getRexBuilder().identityProjects(merged.getRowType()));
    List<RexNode> ofRight = all.subList(left.plan().columns().size(), all.size());
    List<RexNode> columns = new ArrayList<>(ScanView.substitute(left.view.columns(), all));
    columns.addAll(ScanView.substitute(right.view.columns(), ofRight));
    List<RexNode> filters = new ArrayList<>(ScanView.substitute(left.view.filters(), all));
    filters.addAll(ScanView.substitute(right.view.filters(), ofRight));
    filters.addAll(ScanView.substitute(rest, columns));
    return new ScanView(merged, columns, filters).toRel(join.getRowType());
  }
}
