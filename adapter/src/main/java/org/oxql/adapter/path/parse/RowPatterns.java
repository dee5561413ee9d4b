package org.oxql.adapter.path.parse;

import java.util.List;
import java.util.Set;
import org.oxql.adapter.path.tree.Expr;
import org.oxql.adapter.path.tree.Expressions;
import org.oxql.adapter.path.tree.ResultType;
import org.oxql.adapter.path.tree.RowPattern;
import org.oxql.adapter.path.tree.Step;

/** Reads a parsed XQL query as CONTAINS does. */
final class RowPatterns {
  private final Set<Expr> startingWithName;

  /** Takes the paths whose first token is a name test, which the tree alone does not tell. */
  RowPatterns(Set<Expr> startingWithName) {
    this.startingWithName = startingWithName;
  }

  RowPattern of(Expr query) {
    if (query instanceof Expr.And || query instanceof Expr.Intersect) {
      return new RowPattern.And(query.operands().stream().map(this::of).toList());
    }
    if (query instanceof Expr.Or || query instanceof Expr.Union) {
      return new RowPattern.Or(query.operands().stream().map(this::of).toList());
    }
    if (query instanceof Expr.Not not) {
      return new RowPattern.Not(of(not.operand()));
    }
    if (query.type() != ResultType.NODES) {
      return new RowPattern.Plain(query);
    }
    if (startsAt(query, Expr.ROOT)) {
      return new RowPattern.Selects(query);
    }
    return startsAt(query, Expr.CONTEXT)
        ? new RowPattern.Inside(deepened(query))
        : new RowPattern.Plain(query);
  }

  private static boolean startsAt(Expr expression, Expr start) {
    if (expression instanceof Expr.Union || expression instanceof Expr.Intersect) {
      return expression.operands().stream().allMatch(operand -> startsAt(operand, start));
    }
    boolean continues =
        expression instanceof Expr.Path
            || expression instanceof Expr.Each
            || expression instanceof Expr.Filter
            || Expressions.isSelectingTest(expression);
    return continues ? startsAt(expression.operands().get(0), start) : expression.equals(start);
  }

  private Expr deepened(Expr query) {
    if (startingWithName.contains(query)) {
      return atAnyDepth(query);
    }
    if (query instanceof Expr.Match match) {
      return new Expr.Match(deepened(match.left()), match.pattern(), match.all());
    }
    if (query instanceof Expr.Comparison test) {
      Expr left = deepened(test.left());
      return new Expr.Comparison(
          test.language(), left, test.operator(), test.right(), test.ignoreCase(), test.all());
    }
    return query;
  }

  /** Puts {@code .//} before the first step. */
  private static Expr atAnyDepth(Expr query) {
    if (query instanceof Expr.Each each) {
      return new Expr.Each(atAnyDepth(each.nodes()), each.step());
    }
    Expr.Path path = (Expr.Path) query;
    if (!(path.start() instanceof Expr.Context)) {
      return new Expr.Path(atAnyDepth(path.start()), path.steps());
    }
    List<Step> steps = path.steps();
    return Expressions.followedBy(
        new Expr.Path(Expr.CONTEXT, steps.get(0).atAnyDepth()), steps.subList(1, steps.size()));
  }
}
