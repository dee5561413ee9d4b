package org.oxql.adapter.sql.compile;

import com.google.common.collect.Iterators;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.calcite.adapter.enumerable.EnumerableFilter;
import org.apache.calcite.adapter.enumerable.EnumerableHashJoin;
import org.apache.calcite.adapter.enumerable.EnumerableInterpretable;
import org.apache.calcite.adapter.enumerable.EnumerableNestedLoopJoin;
import org.apache.calcite.adapter.enumerable.EnumerableProject;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.adapter.enumerable.EnumerableRules;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Correlate;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.RepeatUnion;
import org.apache.calcite.rel.core.Window;
import org.apache.calcite.rel.rules.CoreRules;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.runtime.Bindable;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.sql.Execution;
import org.oxql.adapter.sql.SqlTypes;
import org.oxql.adapter.sql.function.Routine;

/** Runs a plan as the Java that Calcite generates for it. */
final class GeneratedProgram implements Program {
  private final RelNode operators;
  private final Map<String, Object> stashed = new HashMap<>();
  private final Bindable<?> code;
  private final boolean isOneRowValue;

  /** Generated code holds its routines weakly, so they live as long as this does. */
  private final RelNode compiled;

  GeneratedProgram(RelNode operators) {
    this.operators = operators;
    List<RelDataTypeField> columns = operators.getRowType().getFieldList();
    isOneRowValue = columns.size() == 1 && columns.get(0).getType().isStruct();
    Semantics semantics = new Semantics(operators.getCluster().getRexBuilder());
    compiled =
        Optimizer.rewrite(
            Plans.transform(operators, node -> interruptible(semantics.apply(node))),
            List.of(
                EnumerableRules.ENUMERABLE_FILTER_TO_CALC_RULE,
                EnumerableRules.ENUMERABLE_PROJECT_TO_CALC_RULE,
                CoreRules.CALC_MERGE));
    code =
        EnumerableInterpretable.toBindable(
            stashed, null, (EnumerableRel) compiled, EnumerableRel.Prefer.ARRAY);
  }

  @Override
  public RelNode operators() {
    return operators;
  }

  @Override
  public Map<String, Object> stashed() {
    return stashed;
  }

  @Override
  public Iterator<@Nullable Object[]> rows(Execution execution) {
    // Through the method reference the rows hold this, and so its routines, until they are read.
    return Iterators.transform(code.bind(execution).iterator(), this::asArray);
  }

  /** A row of one column is the bare value, which for a ROW is an array too. */
  private @Nullable Object[] asArray(@Nullable Object row) {
    return row instanceof Object[] values && !isOneRowValue ? values : new Object[] {row};
  }

  /** Scans look out for a cancel themselves; this does it for operators that multiply rows. */
  private static RelNode interruptible(RelNode node) {
    RexBuilder builder = node.getCluster().getRexBuilder();
    // These may test many pairs and pass none on.
    if (node instanceof Join join
        && (join instanceof EnumerableNestedLoopJoin
            || (join instanceof EnumerableHashJoin && !join.analyzeCondition().isEqui()))) {
      RexNode condition =
          builder.makeCall(SqlStdOperatorTable.AND, step(builder), join.getCondition());
      return withCondition(join, condition);
    }
    boolean multiplies =
        node instanceof Join
            || node instanceof Correlate
            || node instanceof RepeatUnion
            || node instanceof Window;
    return multiplies ? EnumerableFilter.create(node, step(builder)) : node;
  }

  /**
   * Calcite tells the unmatched rows on the right of a nested loop apart by identity, so that equal
   * rows of one column, which are bare values, would collapse. A second column keeps them apart.
   */
  private static RelNode withCondition(Join join, RexNode condition) {
    RexBuilder builder = join.getCluster().getRexBuilder();
    RelNode right = Remembered.of(join.getRight());
    boolean widen =
        join.getJoinType().generatesNullsOnLeft() && right.getRowType().getFieldCount() == 1;
    if (widen) {
      List<RexNode> fields = List.of(builder.makeInputRef(right, 0), builder.makeLiteral(true));
      right =
          EnumerableProject.create(
              right, fields, RexUtil.createStructType(builder.getTypeFactory(), fields));
    }
    RelNode changed =
        join.copy(join.getTraitSet(), condition, join.getLeft(), right, join.getJoinType(), false);
    return widen
        ? EnumerableProject.create(
            changed, builder.identityProjects(join.getRowType()), join.getRowType())
        : changed;
  }

  private static RexNode step(RexBuilder builder) {
    return Routine.callOf(
        builder,
        "STEP",
        SqlTypes.of(SqlTypeName.BOOLEAN),
        List.of(),
        arguments -> {
          arguments.execution().work().step();
          return true;
        });
  }
}
