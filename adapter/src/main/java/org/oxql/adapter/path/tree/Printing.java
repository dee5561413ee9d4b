package org.oxql.adapter.path.tree;

import java.util.List;
import org.oxql.adapter.path.text.LikePattern;
import org.oxql.adapter.path.text.Numbers;
import org.oxql.adapter.path.text.TextPattern;

/** Writes expressions for plans and messages, in a notation close to both languages. */
final class Printing {
  private Printing() {}

  static String path(Expr.Path path) {
    StringBuilder text = new StringBuilder();
    Axis first = path.steps().get(0).axis();
    boolean bare =
        path.start() instanceof Expr.Context && first != Axis.DESCENDANT && !widens(path, 0);
    if (!bare && !(path.start() instanceof Expr.Root)) {
      text.append(operand(path.start()));
    }
    for (int i = 0; i < path.steps().size(); i++) {
      Step step = path.steps().get(i);
      text.append(bare && i == 0 ? "" : "/");
      if (step.axis() == Axis.DESCENDANT && !step.isPositional() && !widens(path, i - 1)) {
        text.append('/').append(new Step(Axis.CHILD, step.test(), step.predicates()));
      } else if (!widens(path, i)) {
        text.append(step);
      }
    }
    return text.toString();
  }

  private static boolean widens(Expr.Path path, int index) {
    return index >= 0
        && index < path.steps().size() - 1
        && path.steps().get(index).predicates().isEmpty()
        && path.steps().get(index).axis() == Axis.SELF_OR_DESCENDANT_ELEMENT;
  }

  static String each(Expr.Each each) {
    String step = each.step().toString();
    boolean call = each.step() instanceof Expr.Method || each.step() instanceof Expr.Call;
    String nodes = each.nodes() instanceof Expr.Root ? "" : operand(each.nodes());
    return nodes + "/" + (call ? step : "(" + step + ")");
  }

  static String brackets(List<Expr> predicates) {
    StringBuilder text = new StringBuilder();
    for (Expr predicate : predicates) {
      text.append('[').append(predicate).append(']');
    }
    return text.toString();
  }

  static String joined(List<Expr> operands, String separator) {
    StringBuilder text = new StringBuilder();
    for (Expr operand : operands) {
      text.append(text.isEmpty() ? "" : separator).append(operand(operand));
    }
    return text.toString();
  }

  static String operand(Expr expression) {
    boolean infix =
        expression instanceof Expr.Union
            || expression instanceof Expr.Intersect
            || expression instanceof Expr.And
            || expression instanceof Expr.Or
            || expression instanceof Expr.Comparison
            || expression instanceof Expr.Match
            || expression instanceof Expr.Arithmetic;
    String text = expression.toString();
    return infix ? "(" + text + ")" : text;
  }

  static String pattern(TextPattern pattern) {
    if (pattern instanceof LikePattern like) {
      return (like.ignoresCase() ? "ilike " : "like ") + literal(like.toString());
    }
    return "related " + literal(pattern.toString());
  }

  static String literal(Object value) {
    if (value instanceof String text) {
      return text.contains("'") ? '"' + text + '"' : "'" + text + "'";
    }
    if (value instanceof Double number) {
      return Numbers.format(number);
    }
    return value instanceof Boolean ? value + "()" : "date('" + value + "')";
  }
}
