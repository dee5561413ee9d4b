package org.oxql.adapter.path.parse;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.path.text.LikePattern;
import org.oxql.adapter.path.text.TextPattern;
import org.oxql.adapter.path.text.WordPattern;
import org.oxql.adapter.path.tree.Axis;
import org.oxql.adapter.path.tree.Expr;
import org.oxql.adapter.path.tree.Expressions;
import org.oxql.adapter.path.tree.Language;
import org.oxql.adapter.path.tree.NodeTest;
import org.oxql.adapter.path.tree.Property;
import org.oxql.adapter.path.tree.RowPattern;
import org.oxql.adapter.path.tree.Step;
import org.oxql.storage.OxqlException;
import org.oxql.storage.document.NodeKind;

/** Parses XQL by recursive descent, finding every error that a query can have. */
public final class XqlParser {
  /** Beyond any list, and small enough to add to a length. */
  private static final BigInteger FARTHEST_SUBSCRIPT = BigInteger.valueOf(Long.MAX_VALUE / 2);

  private final Source source;
  private final XqlTokens tokens;
  private final XqlCalls calls;
  private final boolean byLocalName;
  private final Set<Expr> startingWithName = Collections.newSetFromMap(new IdentityHashMap<>());

  private XqlParser(String query, boolean byLocalName) {
    this.source = new Source("XQL query", query);
    this.tokens = new XqlTokens(source);
    this.calls = new XqlCalls(source, byLocalName, this::inner);
    this.byLocalName = byLocalName;
  }

  /** A query in both its readings: as plain XQL, and as CONTAINS takes it. */
  public record Parsed(Expr expression, RowPattern pattern) {}

  /** Parses a query, whose names match whatever their prefix if {@code byLocalName}. */
  public static Parsed parse(String query, boolean byLocalName) {
    XqlParser parser = new XqlParser(query, byLocalName);
    Expr expression = parser.source.bounded(parser.disjunction());
    parser.tokens.refuseStrayOperator();
    parser.source.expectEnd();
    return new Parsed(expression, new RowPatterns(parser.startingWithName).of(expression));
  }

  private Expr inner() {
    Expr expression = source.nested(this::disjunction);
    tokens.refuseStrayOperator();
    return expression;
  }

  private Expr disjunction() {
    return source.series(
        this::conjunction, () -> tokens.acceptInfix("or"), (part, at) -> part, Expr.Or::new);
  }

  private Expr conjunction() {
    return source.series(
        this::negation, () -> tokens.acceptInfix("and"), (part, at) -> part, Expr.And::new);
  }

  private Expr negation() {
    return tokens.acceptPrefix("not") ? new Expr.Not(source.nested(this::negation)) : union();
  }

  private Expr union() {
    return source.series(
        this::intersection,
        () -> source.accept("|") || tokens.acceptInfix("union"),
        calls::requireNodes,
        Expr.Union::new);
  }

  private Expr intersection() {
    return source.series(
        this::test,
        () -> tokens.acceptInfix("intersect"),
        calls::requireNodes,
        Expr.Intersect::new);
  }

  private Expr test() {
    boolean all = tokens.acceptPrefix("all");
    boolean quantified = all || tokens.acceptPrefix("any");
    Expr left = path();
    XqlTokens.Relation relation = tokens.relation();
    if (relation != null) {
      Expr right = operand();
      int end = source.mark();
      if (tokens.relation() != null) {
        throw source.error(end, "comparisons do not chain; join them with $and$.");
      }
      return new Expr.Comparison(
          Language.XQL, tested(left), relation.operator(), right, relation.ignoreCase(), all);
    }
    TextPattern pattern = textPattern();
    if (pattern != null) {
      return new Expr.Match(tested(left), pattern, all);
    }
    if (quantified) {
      throw source.expected("a comparison after $any$ or $all$");
    }
    return left;
  }

  /** Testing a node's {@code text()} is testing the node, which indexes and streaming can do. */
  private Expr tested(Expr left) {
    Expr text = new Expr.Method(Property.TEXT);
    if (!(left instanceof Expr.Each each && text.equals(each.step()))) {
      return text.equals(left) ? Expr.CONTEXT : left;
    }
    if (startingWithName.contains(left)) {
      startingWithName.add(each.nodes());
    }
    return each.nodes();
  }

  private Expr operand() {
    if (source.isAtString()) {
      return new Expr.Literal(source.string());
    }
    return tokens.isAtInteger() ? new Expr.Literal(tokens.number()) : path();
  }

  private @Nullable TextPattern textPattern() {
    boolean ignoreCase = tokens.acceptInfix("ilike");
    if (ignoreCase || tokens.acceptInfix("like")) {
      return new LikePattern(source.string(), ignoreCase);
    }
    if (!tokens.acceptInfix("related")) {
      return null;
    }
    int start = source.mark();
    String words = source.string();
    try {
      return WordPattern.parse(words);
    } catch (OxqlException e) {
      OxqlException outer = source.error(e.code(), start, "this $related$ pattern is malformed.");
      throw new OxqlException(e.code(), outer.getMessage() + "\n" + e.getMessage(), e);
    }
  }

  private Expr path() {
    int start = source.mark();
    boolean anyDepth = source.accept("//");
    boolean absolute = anyDepth || source.accept("/");
    if (absolute && !anyDepth && !source.isAtName() && !source.isAtAny(".*@(")) {
      return Expr.ROOT;
    }
    boolean named = !absolute && isAtNameTest();
    boolean afterAttribute = source.isAt("@");
    Expr path = step(absolute ? Expr.ROOT : null, anyDepth);
    while (source.isAt("/")) {
      calls.requireNodes(path, start);
      anyDepth = source.accept("//") || !source.accept("/");
      if (afterAttribute && isAtNameTest()) {
        throw source.error(source.mark(), "an attribute has no children and no attributes.");
      }
      afterAttribute = source.isAt("@");
      path = source.bounded(step(path, anyDepth));
    }
    if (!source.isAt("!=") && source.accept("!")) {
      path = calls.methodOf(calls.requireNodes(path, start));
    }
    if (named) {
      startingWithName.add(path);
    }
    return source.bounded(path);
  }

  /** Reads one step and applies it to {@code from}, which is null at the start of a path. */
  private Expr step(@Nullable Expr from, boolean anyDepth) {
    int start = source.mark();
    Step step = isAtNameTest() ? nameStep() : source.isAt(".") ? dotStep() : calls.kindStep();
    if (step != null) {
      step = new Step(step.axis(), step.test(), predicates());
      return along(from == null ? Expr.CONTEXT : from, step, anyDepth);
    }
    boolean isCall = source.isAtName();
    Expr primary = isCall ? calls.call() : group();
    if (source.isAt("[")) {
      primary = new Expr.Filter(calls.requireNodes(primary, start), predicates());
    }
    if (from == null) {
      return primary;
    }
    Expr nodes = anyDepth ? widened(from) : from;
    return isCall ? XqlCalls.applied(nodes, primary) : new Expr.Each(nodes, primary);
  }

  private static Expr along(Expr from, Step step, boolean anyDepth) {
    if (step.axis() == Axis.SELF && step.predicates().isEmpty()) {
      return anyDepth ? widened(from) : from;
    }
    return Expressions.followedBy(from, anyDepth ? step.atAnyDepth() : List.of(step));
  }

  private static Expr widened(Expr nodes) {
    return Expressions.followedBy(
        nodes, List.of(Step.of(Axis.SELF_OR_DESCENDANT_ELEMENT, NodeTest.ANY)));
  }

  private Expr group() {
    if (source.isAtString() || tokens.isAtInteger()) {
      throw source.error(source.mark(), "a literal may only stand on the right of a comparison.");
    }
    tokens.refuseStrayOperator();
    if (!source.accept("(")) {
      throw source.expected("a name, *, @, ., .. or (");
    }
    Expr group = inner();
    source.expect(")");
    return group;
  }

  private boolean isAtNameTest() {
    int start = source.mark();
    boolean found = source.isAtAny("*@") || (!source.name().isEmpty() && !source.isAt("("));
    source.reset(start);
    return found;
  }

  private Step dotStep() {
    return Step.of(
        source.accept("..") || !source.accept(".") ? Axis.PARENT : Axis.SELF, NodeTest.ANY);
  }

  private Step nameStep() {
    boolean attribute = source.accept("@");
    NodeKind kind = attribute ? NodeKind.ATTRIBUTE : NodeKind.ELEMENT;
    int start = source.mark();
    String first = source.nameOrStar();
    NodeTest test = NodeTest.written(kind, first);
    if (source.acceptAdjacent("::")) {
      throw source.error(start, "XQL has no axes; XMLTABLE and XMLEXISTS take XPath.");
    }
    if (source.acceptAdjacent(":")) {
      String local = source.nameOrStar();
      test =
          first != null && local != null
              ? NodeTest.written(kind, first + ":" + local)
              : new NodeTest(kind, null, first, local, null);
    }
    return Step.of(
        attribute ? Axis.ATTRIBUTE : Axis.CHILD, byLocalName ? test.byLocalName() : test);
  }

  private List<Expr> predicates() {
    List<Expr> predicates = new ArrayList<>();
    while (source.accept("[")) {
      predicates.add(tokens.isAtInteger() ? subscripts() : inner());
      source.expect("]");
    }
    return List.copyOf(predicates);
  }

  private Expr subscripts() {
    List<Expr.Range> ranges = new ArrayList<>();
    do {
      int start = source.mark();
      BigInteger from = new BigInteger(tokens.integer());
      BigInteger to = tokens.acceptInfix("to") ? new BigInteger(tokens.integer()) : from;
      if ((from.signum() < 0) == (to.signum() < 0) && from.compareTo(to) > 0) {
        throw source.error(start, "this range runs backwards; put the lower end first.");
      }
      ranges.add(new Expr.Range(clipped(from), clipped(to)));
    } while (source.accept(","));
    return new Expr.Subscripts(List.copyOf(ranges));
  }

  private static long clipped(BigInteger subscript) {
    return subscript.min(FARTHEST_SUBSCRIPT).max(FARTHEST_SUBSCRIPT.negate()).longValueExact();
  }
}
