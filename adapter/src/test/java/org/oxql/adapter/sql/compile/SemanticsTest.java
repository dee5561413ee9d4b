package org.oxql.adapter.sql.compile;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.apache.calcite.adapter.enumerable.EnumerableHashJoin;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinInfo;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.tools.Frameworks;
import org.apache.calcite.tools.RelBuilder;
import org.junit.jupiter.api.Test;

/** EXPLAIN shows the plan before this rewrite, so what it does to a join is checked here. */
class SemanticsTest {
  @Test
  void aHashJoinKeepsItsKeysBesideARoutine() {
    RelBuilder builder =
        RelBuilder.create(
            Frameworks.newConfigBuilder()
                .defaultSchema(Frameworks.createRootSchema(false))
                .build());
    String[] names = {"k", "v"};
    builder.values(names, 1, 2, 3, 4).values(names, 1, 5, 3, 6);
    RexNode key = builder.equals(builder.field(2, 0, "k"), builder.field(2, 1, "k"));
    RexNode quotient =
        builder.call(
            SqlStdOperatorTable.DIVIDE, builder.field(2, 0, "v"), builder.field(2, 1, "v"));
    RexNode condition = builder.and(key, builder.lessThan(quotient, builder.literal(1)));
    RelNode right = builder.build();
    Join join =
        EnumerableHashJoin.create(builder.build(), right, condition, Set.of(), JoinRelType.INNER);

    JoinInfo parts = ((Join) new Semantics(builder.getRexBuilder()).apply(join)).analyzeCondition();

    assertThat(parts.leftKeys).containsExactly(0);
    assertThat(parts.nonEquiConditions).singleElement().asString().contains("DIVIDE");
  }
}
