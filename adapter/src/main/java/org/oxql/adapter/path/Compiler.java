package org.oxql.adapter.path;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.path.tree.Expr;
import org.oxql.adapter.path.tree.Expressions;
import org.oxql.adapter.path.tree.NodeTest;
import org.oxql.adapter.path.tree.ResultType;
import org.oxql.storage.Work;
import org.oxql.storage.document.XmlNode;

/**
 * Turns expressions into functions of the context, in whichever form the caller needs: nodes,
 * items, truth or one value. What does not depend on the context node is remembered per document.
 */
final class Compiler {
  private final Work work;
  private final boolean useSummary;
  private final Variables variables;
  private final Documents documents = new Documents();

  Compiler(Work work, Variables variables, boolean useSummary) {
    this.work = work;
    this.variables = variables;
    this.useSummary = useSummary;
  }

  Work work() {
    return work;
  }

  Variables variables() {
    return variables;
  }

  Documents documents() {
    return documents;
  }

  AxisWalker walker(NodeTest test) {
    return new AxisWalker(test, work, useSummary);
  }

  Expr bound(Expr expression) {
    return variables.bound(expression);
  }

  boolean givesNodes(Expr expression) {
    ResultType type = bound(expression).type();
    return type == ResultType.NODES || type == ResultType.UNKNOWN;
  }

  Results<XmlNode> nodes(Expr expression) {
    return new NodeSets(this).compile(expression);
  }

  Results<Item> items(Expr expression) {
    if (givesNodes(expression)) {
      Results<XmlNode> nodes = nodes(expression);
      return focus -> nodes.open(focus).map(Item::of);
    }
    if (XqlValues.isList(expression)) {
      return new XqlValues(this).compile(expression);
    }
    Function<Focus, Object> value = value(expression);
    return focus -> Cursor.of(new Item(focus.node(), value.apply(focus)));
  }

  Predicate<Focus> truth(Expr expression) {
    Predicate<Focus> truth = directTruth(expression);
    if (!isWorthRemembering(expression)) {
      return truth;
    }
    PerDocument<Boolean> known = new PerDocument<>(documents, PerDocument.MANY);
    return focus -> known.get(focus.node(), () -> truth.test(focus));
  }

  /** The one value of an expression; for nodes, the text of the first, as XPath converts them. */
  Function<Focus, Object> value(Expr expression) {
    Function<Focus, Object> value = directValue(bound(expression));
    if (!isWorthRemembering(expression)) {
      return value;
    }
    int capacity = expression.type() == ResultType.NUMBER ? PerDocument.MANY : PerDocument.FEW;
    PerDocument<Object> known = new PerDocument<>(documents, capacity);
    return focus -> known.get(focus.node(), () -> value.apply(focus));
  }

  /** Whether the expression reads the document, and reads the same from every context. */
  boolean isWorthRemembering(Expr expression) {
    return !expression.operands().isEmpty() && Expressions.isContextFree(expression);
  }

  private Predicate<Focus> directTruth(Expr expression) {
    if (expression instanceof Expr.And || expression instanceof Expr.Or) {
      return decidedBy(expression instanceof Expr.Or, expression.operands());
    }
    if (expression instanceof Expr.Not not) {
      return truth(not.operand()).negate();
    }
    if (expression instanceof Expr.Subscripts subscripts) {
      return Predicates.selecting(subscripts);
    }
    if (expression instanceof Expr.Comparison || expression instanceof Expr.Match) {
      return new Comparisons(this).truth(expression);
    }
    if (givesNodes(expression)) {
      Results<XmlNode> nodes = new NodeSets(this).direct(expression);
      return focus -> nodes.open(focus).next() != null;
    }
    if (XqlValues.isList(expression)) {
      Results<Item> items = items(expression);
      return focus -> items.open(focus).filter(item -> isTrue(item.value())).next() != null;
    }
    Function<Focus, Object> value = directValue(bound(expression));
    return focus -> isTrue(value.apply(focus));
  }

  private static boolean isTrue(@Nullable Object value) {
    return !(value instanceof Boolean truth) || truth;
  }

  /** Gives {@code outcome} as soon as one operand does. */
  private Predicate<Focus> decidedBy(boolean outcome, List<Expr> operands) {
    List<Predicate<Focus>> tests = operands.stream().map(this::truth).toList();
    return focus -> {
      for (Predicate<Focus> test : tests) {
        if (test.test(focus) == outcome) {
          return outcome;
        }
      }
      return !outcome;
    };
  }

  private Function<Focus, Object> directValue(Expr expression) {
    if (expression instanceof Expr.Literal literal) {
      return focus -> literal.value();
    }
    if (givesNodes(expression)) {
      Results<XmlNode> nodes = new NodeSets(this).direct(expression);
      return focus -> {
        XmlNode first = nodes.open(focus).next();
        return first == null ? "" : first.rawText();
      };
    }
    if (expression instanceof Expr.Call call) {
      return new XpathFunctions(this).compile(call);
    }
    if (expression instanceof Expr.Arithmetic arithmetic) {
      return new XpathFunctions(this).compile(arithmetic);
    }
    checkArgument(!XqlValues.isList(expression), "%s may give several values", expression);
    return directTruth(expression)::test;
  }
}
