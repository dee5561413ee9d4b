package org.oxql.adapter.path.parse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.path.tree.Builtin;
import org.oxql.adapter.path.tree.Expr;
import org.oxql.adapter.path.tree.Expressions;
import org.oxql.adapter.path.tree.Operator;
import org.oxql.adapter.path.tree.ResultType;

/** Parses the operators and function calls of XPath 1.0 by recursive descent. */
public final class XpathParser {
  private static final List<Operator> EQUALITIES = List.of(Operator.EQUAL, Operator.NOT_EQUAL);
  private static final List<Operator> ORDERINGS =
      Arrays.stream(Operator.values()).filter(Operator::isOrdering).toList();
  private static final Map<String, Builtin> FUNCTIONS =
      Arrays.stream(Builtin.values())
          .filter(Builtin::isInXpath)
          .collect(Collectors.toUnmodifiableMap(Builtin::toString, function -> function));
  private static final Set<Builtin> TAKING_NODES =
      Set.of(Builtin.COUNT, Builtin.SUM, Builtin.NAME, Builtin.LOCAL_NAME, Builtin.NAMESPACE_URI);

  private final Source source;
  private final XpathSteps steps;

  private XpathParser(String query, Map<String, String> namespaces, boolean byLocalName) {
    this.source = new Source("XPath query", query);
    this.steps = new XpathSteps(source, namespaces, byLocalName, this::inner);
  }

  /** A query, whose name tests match nothing where they use an undeclared prefix. */
  public record Parsed(Expr expression, Set<String> undeclaredPrefixes) {}

  /**
   * Parses a query.
   *
   * @param namespaces URIs by prefix; the empty prefix sets the default for elements
   * @param byLocalName whether names match whatever their namespace, so that no prefix needs one
   */
  public static Parsed parse(String query, Map<String, String> namespaces, boolean byLocalName) {
    XpathParser parser = new XpathParser(query, namespaces, byLocalName);
    Expr expression = parser.source.bounded(parser.disjunction());
    parser.source.expectEnd();
    return new Parsed(expression, parser.steps.undeclaredPrefixes());
  }

  private Expr inner() {
    return source.nested(this::disjunction);
  }

  private Expr disjunction() {
    return source.series(this::conjunction, () -> accept("or"), XpathParser::truth, Expr.Or::new);
  }

  private Expr conjunction() {
    return source.series(
        () -> comparisons(EQUALITIES, () -> comparisons(ORDERINGS, this::sum)),
        () -> accept("and"),
        XpathParser::truth,
        Expr.And::new);
  }

  private static Expr truth(Expr operand, int unusedStart) {
    return Expressions.xpathTruth(operand);
  }

  private Expr comparisons(List<Operator> operators, Supplier<Expr> operand) {
    Expr left = operand.get();
    Operator operator;
    while ((operator = Symbols.accept(source, operators)) != null) {
      Expr right = operand.get();
      left =
          source.bounded(
              variability(left) < variability(right)
                  ? XpathSteps.comparison(right, operator.swapped(), left)
                  : XpathSteps.comparison(left, operator, right));
    }
    return left;
  }

  /** The steadier operand goes on the right, where it can be looked up or remembered. */
  private static int variability(Expr operand) {
    if (operand instanceof Expr.Literal || operand instanceof Expr.Variable) {
      return 0;
    }
    return Expressions.isContextFree(operand) ? 1 : 2;
  }

  private Expr sum() {
    return arithmetic(List.of("+", "-"), () -> arithmetic(List.of("*", "div", "mod"), this::unary));
  }

  private Expr arithmetic(List<String> operators, Supplier<Expr> operand) {
    Expr left = operand.get();
    while (true) {
      Optional<String> operator = operators.stream().filter(this::accept).findFirst();
      if (operator.isEmpty()) {
        return left;
      }
      left = source.bounded(new Expr.Arithmetic(left, operator.get(), operand.get()));
    }
  }

  private Expr unary() {
    if (!source.accept("-")) {
      return source.series(this::path, () -> accept("|"), this::requireNodes, Expr.Union::new);
    }
    Expr operand = source.nested(this::unary);
    return operand instanceof Expr.Literal literal && literal.value() instanceof Double number
        ? new Expr.Literal(-number)
        : new Expr.Arithmetic(operand, "*", new Expr.Literal(-1.0));
  }

  private Expr path() {
    int start = source.mark();
    Expr primary = primary();
    if (primary == null) {
      return steps.locationPath();
    }
    if (source.isAt("[")) {
      primary = new Expr.Filter(requireNodes(primary, start), steps.predicates());
    }
    return source.isAt("/") ? steps.after(requireNodes(primary, start)) : source.bounded(primary);
  }

  private @Nullable Expr primary() {
    if (source.isAtString()) {
      return new Expr.Literal(source.string());
    }
    if (source.isAtDigit(".")) {
      String whole = source.digits();
      String fraction = source.acceptAdjacent(".") ? source.digits() : "";
      return new Expr.Literal(Double.parseDouble(whole + "." + fraction));
    }
    if (source.accept("$")) {
      String name = qualifiedName();
      if (name.isEmpty()) {
        throw source.expected("a variable's name directly after $");
      }
      return new Expr.Variable(name);
    }
    if (source.accept("(")) {
      Expr group = inner();
      source.expect(")");
      return group;
    }
    int start = source.mark();
    String name = qualifiedName();
    if (!name.isEmpty() && !XpathSteps.isNodeType(name) && source.accept("(")) {
      return call(name, start);
    }
    source.reset(start);
    return null;
  }

  private String qualifiedName() {
    String name = source.name();
    return !name.isEmpty() && source.acceptAdjacent(":") ? name + ":" + source.name() : name;
  }

  private Expr call(String name, int start) {
    if (name.equals("true") || name.equals("false")) {
      source.expect(")");
      return new Expr.Literal(name.equals("true"));
    }
    Builtin function = name.equals("not") ? Builtin.BOOLEAN : FUNCTIONS.get(name);
    if (function == null) {
      throw source.error(start, "XPath 1.0 has no function " + name + "().");
    }
    List<Expr> arguments = arguments(function);
    if (arguments.size() < function.fewestArguments()
        || arguments.size() > function.mostArguments()) {
      throw source.error(start, name + "() takes " + arity(function) + ".");
    }
    if (name.equals("not")) {
      return new Expr.Not(Expressions.xpathTruth(arguments.get(0)));
    }
    boolean defaulted = arguments.isEmpty() && function.mostArguments() == 1;
    return new Expr.Call(function, defaulted ? List.of(Expr.CONTEXT) : List.copyOf(arguments));
  }

  private List<Expr> arguments(Builtin function) {
    List<Expr> arguments = new ArrayList<>();
    if (!source.accept(")")) {
      do {
        int start = source.mark();
        Expr argument = inner();
        arguments.add(TAKING_NODES.contains(function) ? requireNodes(argument, start) : argument);
      } while (source.accept(","));
      source.expect(")");
    }
    return arguments;
  }

  private static String arity(Builtin function) {
    int fewest = function.fewestArguments();
    int most = function.mostArguments();
    if (most == Integer.MAX_VALUE) {
      return "at least " + fewest + " arguments";
    }
    return (fewest == most ? "" : fewest + " or ")
        + most
        + (most == 1 ? " argument" : " arguments");
  }

  private Expr requireNodes(Expr operand, int start) {
    if (operand.type() != ResultType.NODES && operand.type() != ResultType.UNKNOWN) {
      throw source.error(start, "this gives a value, but nodes are needed here.");
    }
    return operand;
  }

  /** Takes an operator; one that is a word must be the whole of the next name. */
  private boolean accept(String operator) {
    if (!source.isAtName()) {
      return source.accept(operator);
    }
    int start = source.mark();
    boolean found = source.name().equals(operator);
    if (!found) {
      source.reset(start);
    }
    return found;
  }
}
