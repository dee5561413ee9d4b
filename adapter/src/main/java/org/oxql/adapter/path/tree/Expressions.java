package org.oxql.adapter.path.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What can be told about an expression without evaluating it. */
public final class Expressions {
  private Expressions() {}

  /** Whether a predicate may depend on the list it filters, and not only on each node. */
  public static boolean isPositional(Expr predicate) {
    return predicate instanceof Expr.Variable || usesContextList(predicate);
  }

  /** Whether the result is the same from every context node of one document. */
  public static boolean isContextFree(Expr expression) {
    if (expression instanceof Expr.Context
        || expression instanceof Expr.Method
        || expression instanceof Expr.Subscripts
        || isCall(expression, Builtin.LAST)
        || isCall(expression, Builtin.POSITION)
        || isCall(expression, Builtin.LANG)
        || isCall(expression, Builtin.XQL_ANCESTOR)
        || selectsOriginOfValue(expression)) {
      return false;
    }
    for (Expr operand : inSameContext(expression)) {
      if (!isContextFree(operand)) {
        return false;
      }
    }
    return true;
  }

  /** Whether every node selected is the context node or lies inside it. */
  public static boolean staysInside(Expr expression) {
    if (expression instanceof Expr.Path path) {
      return path.steps().stream().allMatch(step -> step.axis().isDownward())
          && staysInside(path.start());
    }
    if (expression instanceof Expr.Each each) {
      return staysInside(each.nodes()) && staysInside(each.step());
    }
    if (expression instanceof Expr.Union || expression instanceof Expr.Intersect) {
      return expression.operands().stream().allMatch(Expressions::staysInside);
    }
    if (expression instanceof Expr.Filter || isSelectingTest(expression)) {
      return staysInside(expression.operands().get(0));
    }
    return expression instanceof Expr.Context || expression instanceof Expr.Method;
  }

  /** Whether this is an XQL comparison or match, which selects among its first operand. */
  public static boolean isSelectingTest(Expr expression) {
    return expression instanceof Expr.Match
        || (expression instanceof Expr.Comparison comparison
            && comparison.language() == Language.XQL);
  }

  public static boolean isCall(Expr expression, Builtin function) {
    return expression instanceof Expr.Call call && call.function() == function;
  }

  /** The expression with XPath's conversion to a boolean, where the rule of truth needs it. */
  public static Expr xpathTruth(Expr expression) {
    ResultType type = expression.type();
    return type == ResultType.NODES || type == ResultType.BOOLEAN
        ? expression
        : Expr.Call.of(Builtin.BOOLEAN, expression);
  }

  /** The nodes that {@code steps} lead to from {@code start}, as one path where possible. */
  public static Expr followedBy(Expr start, List<Step> steps) {
    if (steps.isEmpty()) {
      return start;
    }
    if (start instanceof Expr.Path path) {
      return new Expr.Path(
          path.start(), Stream.concat(path.steps().stream(), steps.stream()).toList());
    }
    return new Expr.Path(start, List.copyOf(steps));
  }

  /**
   * An XQL test of a path as a path alone, where that means the same: {@code a/b = 'x'} becomes
   * {@code a/b[. = 'x']}. Any other expression is returned as it is.
   */
  public static Expr asPath(Expr expression) {
    if (!isSelectingTest(expression)
        || !(asPath(expression.operands().get(0)) instanceof Expr.Path path)) {
      return expression;
    }
    Expr test;
    if (expression instanceof Expr.Match match && !match.all()) {
      test = new Expr.Match(Expr.CONTEXT, match.pattern(), false);
    } else if (expression instanceof Expr.Comparison old
        && !old.all()
        && isContextFree(old.right())) {
      test =
          new Expr.Comparison(
              Language.XQL, Expr.CONTEXT, old.operator(), old.right(), old.ignoreCase(), false);
    } else {
      return expression;
    }
    List<Step> steps = new ArrayList<>(path.steps());
    Step last = steps.remove(steps.size() - 1);
    List<Expr> predicates = Stream.concat(last.predicates().stream(), Stream.of(test)).toList();
    steps.add(new Step(last.axis(), last.test(), predicates));
    return new Expr.Path(path.start(), List.copyOf(steps));
  }

  /** As in {@code count(//a) > 1}, which selects the context node. */
  private static boolean selectsOriginOfValue(Expr expression) {
    if (!isSelectingTest(expression)) {
      return false;
    }
    Expr left = expression.operands().get(0);
    return left.type() != ResultType.NODES && !(left instanceof Expr.Each);
  }

  private static boolean usesContextList(Expr expression) {
    if (expression instanceof Expr.Method method) {
      return method.property() == Property.INDEX || method.property() == Property.END;
    }
    if (expression instanceof Expr.Subscripts
        || isCall(expression, Builtin.LAST)
        || isCall(expression, Builtin.POSITION)) {
      return true;
    }
    for (Expr operand : inSameContext(expression)) {
      if (usesContextList(operand)) {
        return true;
      }
    }
    return false;
  }

  /** The operands that see the same context as the expression itself. */
  private static List<Expr> inSameContext(Expr expression) {
    if (expression instanceof Expr.Path path) {
      return List.of(path.start());
    }
    if (expression instanceof Expr.Filter || expression instanceof Expr.Each) {
      return expression.operands().subList(0, 1);
    }
    return isCall(expression, Builtin.XQL_ANCESTOR) ? List.of() : expression.operands();
  }
}
