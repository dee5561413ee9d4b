package org.oxql.adapter.path.parse;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.path.tree.Axis;
import org.oxql.adapter.path.tree.Builtin;
import org.oxql.adapter.path.tree.Expr;
import org.oxql.adapter.path.tree.Expressions;
import org.oxql.adapter.path.tree.NodeTest;
import org.oxql.adapter.path.tree.Property;
import org.oxql.adapter.path.tree.ResultType;
import org.oxql.adapter.path.tree.Step;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.text.Casts;

/** Parses XQL's functions and methods, and checks their arguments. */
final class XqlCalls {
  private static final Map<String, Property> METHODS =
      Arrays.stream(Property.values())
          .collect(Collectors.toUnmodifiableMap(Property::toString, property -> property));
  private static final Map<String, NodeTest> KIND_TESTS =
      Map.of(
          "node", NodeTest.ANY,
          "textNode", NodeTest.of(NodeKind.TEXT),
          "comment", NodeTest.of(NodeKind.COMMENT),
          "pi", NodeTest.of(NodeKind.PROCESSING_INSTRUCTION),
          "element", NodeTest.of(NodeKind.ELEMENT),
          "attribute", NodeTest.of(NodeKind.ATTRIBUTE));
  private static final Set<String> TAKING_A_NAME = Set.of("pi", "element", "attribute");
  private static final Map<String, String> ADVICE =
      Map.of(
          "position", " Use index(), which counts from 0.",
          "last", " Use end() or the subscript [-1].",
          "contains", " Use $like$ '%text%' or $related$ 'word'.",
          "starts-with", " Use $like$ 'text%'.",
          "name", " Use nodeName().",
          "local-name", " Use baseName().");

  private final Source source;
  private final boolean byLocalName;
  private final Supplier<Expr> expression;

  XqlCalls(Source source, boolean byLocalName, Supplier<Expr> expression) {
    this.source = source;
    this.byLocalName = byLocalName;
    this.expression = expression;
  }

  /** A call as a step after {@code nodes}. Only {@code count()} sees them all at once. */
  static Expr applied(Expr nodes, Expr call) {
    return Expressions.isCall(call, Builtin.LAST)
        ? Expr.Call.of(Builtin.COUNT, nodes)
        : new Expr.Each(nodes, call);
  }

  /** Takes a call that selects children or attributes by kind, if one stands next. */
  @Nullable Step kindStep() {
    int start = source.mark();
    String name = source.name();
    NodeTest test = KIND_TESTS.get(name);
    if (test == null) {
      source.reset(start);
      return null;
    }
    source.expect("(");
    if (TAKING_A_NAME.contains(name) && !source.isAt(")")) {
      test = NodeTest.written(requireNonNull(test.kind()), source.string());
    }
    source.expect(")");
    return Step.of(
        test.kind() == NodeKind.ATTRIBUTE ? Axis.ATTRIBUTE : Axis.CHILD,
        byLocalName ? test.byLocalName() : test);
  }

  /** Takes the method that follows {@code !}. */
  Expr methodOf(Expr nodes) {
    int start = source.mark();
    Expr method = method(source.name());
    if (method == null || !source.accept("(") || !source.accept(")")) {
      throw source.error(start, "only a method without arguments, such as text(), can follow !.");
    }
    return applied(nodes, method);
  }

  /** Takes any other call. */
  Expr call() {
    int start = source.mark();
    String name = source.name();
    source.expect("(");
    Expr method = method(name);
    Expr call = method != null && source.isAt(")") ? method : function(name, start);
    source.expect(")");
    return call;
  }

  Expr requireNodes(Expr operand, int start) {
    if (operand.type() != ResultType.NODES) {
      boolean isText = operand.toString().endsWith("text()");
      throw source.error(
          start,
          "this gives values, but nodes are needed here."
              + (isText ? " Text nodes are textNode()." : ""));
    }
    return operand;
  }

  private static @Nullable Expr method(String name) {
    if (name.equals("count")) {
      return Expr.Call.of(Builtin.LAST);
    }
    Property property = METHODS.get(name.equals("value") ? "text" : name);
    return property == null ? null : new Expr.Method(property);
  }

  private Expr function(String name, int start) {
    int argumentStart = source.mark();
    return switch (name) {
      case "true", "false" -> new Expr.Literal(name.equals("true"));
      case "count" -> Expr.Call.of(Builtin.COUNT, expression.get());
      case "ancestor" ->
          Expr.Call.of(Builtin.XQL_ANCESTOR, requireNodes(expression.get(), argumentStart));
      case "id" -> Expr.Call.of(Builtin.XQL_ID, stringOrExpression());
      case "date" -> date(stringOrExpression());
      default ->
          throw method(name) != null
              ? source.error(argumentStart, name + "() takes no arguments.")
              : source.error(
                  start, "XQL has no function " + name + "()." + ADVICE.getOrDefault(name, ""));
    };
  }

  private Expr stringOrExpression() {
    return source.isAtString() ? new Expr.Literal(source.string()) : expression.get();
  }

  private static Expr date(Expr argument) {
    Instant date =
        argument instanceof Expr.Literal literal && literal.value() instanceof String text
            ? Casts.date(text)
            : null;
    return date != null ? new Expr.Literal(date) : Expr.Call.of(Builtin.XQL_DATE, argument);
  }
}
