package org.oxql.adapter.sql.compile;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexFieldAccess;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexSubQuery;

/** Walks over plans. */
final class Plans {
  private Plans() {}

  static Stream<RelNode> nodes(RelNode plan) {
    return Stream.concat(Stream.of(plan), plan.getInputs().stream().flatMap(Plans::nodes));
  }

  static int count(RelNode plan, Class<? extends RelNode> kind) {
    return (int) nodes(plan).filter(kind::isInstance).count();
  }

  /** Whether the plan only sorts and projects a leaf, with at most a filter directly on it. */
  static boolean isChain(RelNode plan) {
    if (plan instanceof Project || plan instanceof Sort) {
      return isChain(plan.getInput(0));
    }
    return (plan instanceof Filter ? plan.getInput(0) : plan).getInputs().isEmpty();
  }

  /** Changes every node, its inputs first. */
  static RelNode transform(RelNode plan, UnaryOperator<RelNode> change) {
    List<RelNode> inputs = plan.getInputs().stream().map(each -> transform(each, change)).toList();
    return change.apply(
        inputs.equals(plan.getInputs()) ? plan : plan.copy(plan.getTraitSet(), inputs));
  }

  /** The aggregate with each of its calls changed. */
  static RelNode withCalls(Aggregate aggregate, UnaryOperator<AggregateCall> change) {
    List<AggregateCall> calls = aggregate.getAggCallList().stream().map(change).toList();
    return calls.equals(aggregate.getAggCallList())
        ? aggregate
        : aggregate.copy(
            aggregate.getTraitSet(),
            aggregate.getInput(),
            aggregate.getGroupSet(),
            aggregate.getGroupSets(),
            calls);
  }

  /** Whether a call, window, subquery or field access anywhere in the plan passes the test. */
  static boolean anyExpression(RelNode plan, Predicate<RexNode> test) {
    return nodes(plan).anyMatch(node -> anyOwnExpression(node, test));
  }

  static boolean anyOwnExpression(RelNode node, Predicate<RexNode> test) {
    Finder finder = new Finder(test);
    node.accept(finder);
    return finder.found;
  }

  static boolean anyPart(RexNode expression, Predicate<RexNode> test) {
    Finder finder = new Finder(test);
    expression.accept(finder);
    return finder.found;
  }

  private static final class Finder extends RexShuttle {
    private final Predicate<RexNode> test;
    private boolean found;

    Finder(Predicate<RexNode> test) {
      this.test = test;
    }

    private <T extends RexNode> T look(T expression) {
      found |= test.test(expression);
      return expression;
    }

    @Override
    public RexNode visitCall(RexCall call) {
      return super.visitCall(look(call));
    }

    @Override
    public RexNode visitOver(RexOver over) {
      return super.visitOver(look(over));
    }

    @Override
    public RexNode visitSubQuery(RexSubQuery subquery) {
      return super.visitSubQuery(look(subquery));
    }

    @Override
    public RexNode visitFieldAccess(RexFieldAccess access) {
      return look(access);
    }
  }
}
