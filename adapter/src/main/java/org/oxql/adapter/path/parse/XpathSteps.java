package org.oxql.adapter.path.parse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import javax.xml.XMLConstants;
import org.oxql.adapter.path.tree.Axis;
import org.oxql.adapter.path.tree.Builtin;
import org.oxql.adapter.path.tree.Expr;
import org.oxql.adapter.path.tree.Expressions;
import org.oxql.adapter.path.tree.Language;
import org.oxql.adapter.path.tree.NodeTest;
import org.oxql.adapter.path.tree.Operator;
import org.oxql.adapter.path.tree.ResultType;
import org.oxql.adapter.path.tree.Step;
import org.oxql.storage.document.NodeKind;

/** Parses the location paths of XPath 1.0. */
final class XpathSteps {
  /** No document can hold this character, so no name lies in this namespace. */
  private static final String NO_SUCH_NAMESPACE = "\0";

  private static final double LARGEST_SUBSCRIPT = 1e15;
  private static final Map<String, Axis> AXES =
      Arrays.stream(Axis.values())
          .filter(axis -> axis != Axis.SELF_OR_DESCENDANT_ELEMENT)
          .collect(Collectors.toUnmodifiableMap(Axis::toString, axis -> axis));
  private static final Map<String, NodeTest> NODE_TYPES =
      Map.of(
          "node", NodeTest.ANY,
          "text", NodeTest.of(NodeKind.TEXT),
          "comment", NodeTest.of(NodeKind.COMMENT),
          "processing-instruction", NodeTest.of(NodeKind.PROCESSING_INSTRUCTION));

  private final Source source;
  private final Map<String, String> namespaces;
  private final boolean byLocalName;
  private final Supplier<Expr> expression;
  private final Set<String> undeclared = new TreeSet<>();

  XpathSteps(
      Source source,
      Map<String, String> namespaces,
      boolean byLocalName,
      Supplier<Expr> expression) {
    this.source = source;
    this.namespaces = namespaces;
    this.byLocalName = byLocalName;
    this.expression = expression;
  }

  static boolean isNodeType(String name) {
    return NODE_TYPES.containsKey(name);
  }

  static Expr comparison(Expr left, Operator operator, Expr right) {
    return new Expr.Comparison(Language.XPATH, left, operator, right, false, false);
  }

  Set<String> undeclaredPrefixes() {
    return byLocalName ? Set.of() : Collections.unmodifiableSet(undeclared);
  }

  Expr locationPath() {
    int start = source.mark();
    if (!source.isAt("/")) {
      return after(along(Expr.CONTEXT, step(), false));
    }
    if (source.accept("/") && !source.isAtName() && !source.isAtAny("/.*@")) {
      return Expr.ROOT;
    }
    source.reset(start);
    return after(Expr.ROOT);
  }

  /** Takes the steps that follow {@code start}, each after its slash or slashes. */
  Expr after(Expr start) {
    Expr path = source.bounded(start);
    while (source.isAt("/")) {
      boolean anyDepth = source.accept("//") || !source.accept("/");
      path = source.bounded(along(path, step(), anyDepth));
    }
    return path;
  }

  List<Expr> predicates() {
    List<Expr> predicates = new ArrayList<>();
    while (source.accept("[")) {
      predicates.add(predicate(expression.get()));
      source.expect("]");
    }
    return List.copyOf(predicates);
  }

  private static Expr predicate(Expr content) {
    if (content.type() != ResultType.NUMBER) {
      return content instanceof Expr.Variable ? content : Expressions.xpathTruth(content);
    }
    if (Expressions.isCall(content, Builtin.LAST)) {
      return subscript(-1);
    }
    if (content instanceof Expr.Literal literal
        && literal.value() instanceof Double number
        && number >= 1
        && number < LARGEST_SUBSCRIPT
        && number == Math.rint(number)) {
      return subscript(number.longValue() - 1);
    }
    return comparison(Expr.Call.of(Builtin.POSITION), Operator.EQUAL, content);
  }

  private static Expr subscript(long index) {
    return new Expr.Subscripts(List.of(new Expr.Range(index, index)));
  }

  private static Expr along(Expr from, Step step, boolean anyDepth) {
    if (anyDepth && (step.axis() == Axis.CHILD || step.axis() == Axis.ATTRIBUTE)) {
      return Expressions.followedBy(from, step.atAnyDepth());
    }
    List<Step> steps = new ArrayList<>();
    if (anyDepth) {
      steps.add(Step.of(Axis.DESCENDANT_OR_SELF, NodeTest.ANY));
    }
    if (from instanceof Expr.Variable || !step.equals(Step.of(Axis.SELF, NodeTest.ANY))) {
      steps.add(step);
    }
    return Expressions.followedBy(from, steps);
  }

  private Step step() {
    if (source.accept("..")) {
      return Step.of(Axis.PARENT, NodeTest.ANY);
    }
    if (source.accept(".")) {
      return Step.of(Axis.SELF, NodeTest.ANY);
    }
    Axis axis = axis();
    Step step = new Step(axis, nodeTest(axis), predicates());
    return byLocalName ? step.byLocalName() : step;
  }

  private Axis axis() {
    if (source.accept("@")) {
      return Axis.ATTRIBUTE;
    }
    int start = source.mark();
    String name = source.name();
    if (name.isEmpty() || !source.accept("::")) {
      source.reset(start);
      return Axis.CHILD;
    }
    Axis axis = AXES.get(name);
    if (axis == null) {
      throw source.error(start, "XPath has no axis " + name + ".");
    }
    return axis;
  }

  private NodeTest nodeTest(Axis axis) {
    int start = source.mark();
    NodeKind kind =
        axis == Axis.ATTRIBUTE
            ? NodeKind.ATTRIBUTE
            : axis == Axis.NAMESPACE ? NodeKind.NAMESPACE : NodeKind.ELEMENT;
    String first = source.nameOrStar();
    if (source.acceptAdjacent(":")) {
      return new NodeTest(kind, null, null, source.nameOrStar(), first == null ? null : uri(first));
    }
    if (first == null) {
      return NodeTest.of(kind);
    }
    if (source.accept("(")) {
      return nodeType(first, start);
    }
    String namespace = kind == NodeKind.ELEMENT ? namespaces.getOrDefault("", "") : "";
    return new NodeTest(kind, null, null, first, namespace);
  }

  private NodeTest nodeType(String name, int start) {
    NodeTest test = NODE_TYPES.get(name);
    if (test == null) {
      throw source.error(
          start, "a function cannot be a step in XPath 1.0; write " + name + "(path) instead.");
    }
    if (test.kind() == NodeKind.PROCESSING_INSTRUCTION && source.isAtString()) {
      test = NodeTest.written(NodeKind.PROCESSING_INSTRUCTION, source.string());
    }
    source.expect(")");
    return test;
  }

  private String uri(String prefix) {
    if (prefix.equals(XMLConstants.XML_NS_PREFIX)) {
      return XMLConstants.XML_NS_URI;
    }
    String uri = namespaces.get(prefix);
    if (uri == null) {
      undeclared.add(prefix);
      return NO_SUCH_NAMESPACE;
    }
    return uri;
  }
}
