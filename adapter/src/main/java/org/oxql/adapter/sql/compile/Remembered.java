package org.oxql.adapter.sql.compile;

import com.google.common.base.Suppliers;
import com.google.common.collect.Iterators;
import com.google.common.collect.Lists;
import java.util.List;
import java.util.function.Supplier;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.adapter.enumerable.EnumerableRelImplementor;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Linq4j;
import org.apache.calcite.linq4j.tree.BlockBuilder;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.SingleRel;
import org.apache.calcite.rel.core.TableScan;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.Result;

/**
 * Keeps the rows of a nested loop's inner side, if they are few. Calcite would compute them again
 * for each outer row, which for a subquery such as {@code (SELECT AVG(price) FROM item)} is a scan.
 */
public final class Remembered extends SingleRel implements EnumerableRel {
  private static final int MOST_ROWS = 20_000;

  private Remembered(RelNode input) {
    super(input.getCluster(), input.getTraitSet(), input);
  }

  static RelNode of(RelNode inner) {
    // The one table that is no StoreScan is that of a recursive query, which changes each round.
    return Plans.count(inner, TableScan.class) > 0 ? inner : new Remembered(inner);
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new Remembered(sole(inputs));
  }

  @Override
  public Result implement(EnumerableRelImplementor implementor, Prefer preference) {
    Result child = implementor.visitChild(this, 0, (EnumerableRel) getInput(), preference);
    BlockBuilder block = new BlockBuilder();
    Expression rows = block.append("rows", child.block);
    block.add(Expressions.return_(null, Expressions.call(Remembered.class, "rows", rows)));
    return implementor.result(child.physType, block.toBlock());
  }

  /** For generated code. */
  public static <T extends @Nullable Object> Enumerable<T> rows(Enumerable<T> source) {
    Supplier<Iterable<T>> kept =
        Suppliers.memoize(
            () -> {
              List<T> first = Lists.newArrayList(Iterators.limit(source.iterator(), MOST_ROWS));
              return first.size() < MOST_ROWS ? first : source;
            });
    Iterable<T> rows = () -> kept.get().iterator();
    return Linq4j.asEnumerable(rows);
  }
}
