package org.oxql.adapter.path;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.oxql.adapter.path.tree.Builtin;
import org.oxql.adapter.path.tree.Expr;
import org.oxql.adapter.path.tree.Expressions;
import org.oxql.adapter.path.tree.Language;
import org.oxql.adapter.path.tree.Operator;
import org.oxql.adapter.path.tree.Property;
import org.oxql.adapter.path.tree.ResultType;
import org.oxql.storage.document.XmlNode;

/** The compiled brackets of a step or a filter. */
final class Predicates {
  private final List<Bracket> brackets = new ArrayList<>();

  /** One predicate, and how many nodes from the start of a list could pass it. */
  private record Bracket(Predicate<Focus> test, boolean positional, long reach) {}

  Predicates(List<Expr> predicates, Compiler compiler) {
    for (Expr written : predicates) {
      Expr predicate =
          written instanceof Expr.Variable ? ofVariable(compiler.bound(written)) : written;
      brackets.add(
          new Bracket(
              compiler.truth(predicate), Expressions.isPositional(predicate), reach(predicate)));
    }
  }

  static Predicate<Focus> selecting(Expr.Subscripts subscripts) {
    return focus -> {
      for (Expr.Range range : subscripts.ranges()) {
        if (focus.index() >= place(range.from(), focus)
            && focus.index() <= place(range.to(), focus)) {
          return true;
        }
      }
      return false;
    };
  }

  /** Applies predicates of which none is positional. */
  Cursor<XmlNode> filter(Cursor<XmlNode> nodes) {
    return brackets.isEmpty() ? nodes : nodes.filter(this::accept);
  }

  /** Whether a node passes predicates of which none is positional. */
  boolean accept(XmlNode node) {
    Focus focus = Focus.on(node);
    for (Bracket bracket : brackets) {
      if (!bracket.test().test(focus)) {
        return false;
      }
    }
    return true;
  }

  /** Narrows a list, which is opened again only if it is long and its length is asked for. */
  Cursor<XmlNode> narrow(Supplier<Cursor<XmlNode>> list) {
    Supplier<Cursor<XmlNode>> narrowed = list;
    for (Bracket bracket : brackets) {
      Supplier<Cursor<XmlNode>> before = narrowed;
      if (bracket.positional()) {
        ContextList numbered = new ContextList(before);
        narrowed =
            () -> numbered.open().limit(bracket.reach()).filter(bracket.test()).map(Focus::node);
      } else {
        narrowed = () -> before.get().filter(node -> bracket.test().test(Focus.on(node)));
      }
    }
    return narrowed.get();
  }

  private static long place(long subscript, Focus focus) {
    return subscript < 0 ? focus.size() + subscript : subscript;
  }

  private static Expr ofVariable(Expr value) {
    return value.type() == ResultType.NUMBER
        ? new Expr.Comparison(
            Language.XPATH, Expr.Call.of(Builtin.POSITION), Operator.EQUAL, value, false, false)
        : Expressions.xpathTruth(value);
  }

  private static long reach(Expr predicate) {
    if (predicate instanceof Expr.Subscripts subscripts) {
      long reach = 0;
      for (Expr.Range range : subscripts.ranges()) {
        reach = Math.max(reach, range.to() < 0 ? Long.MAX_VALUE : range.to() + 1);
      }
      return reach;
    }
    if (predicate instanceof Expr.Comparison test
        && (Expressions.isCall(test.left(), Builtin.POSITION)
            || test.left().equals(new Expr.Method(Property.INDEX)))
        && !test.operator().holds(1)
        && test.right() instanceof Expr.Literal literal
        && literal.value() instanceof Double bound) {
      return (long) (bound + 1);
    }
    return Long.MAX_VALUE;
  }
}
