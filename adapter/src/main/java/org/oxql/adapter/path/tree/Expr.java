package org.oxql.adapter.path.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.oxql.adapter.path.text.TextPattern;

/**
 * An XQL or XPath expression. Immutable, and shallow enough to walk by recursion.
 *
 * <p>Truth has one rule: an expression is true if it gives a node, or any value but false. Where
 * XPath would convert a string or a number instead, its parser adds a call of {@code boolean}, and
 * it turns a number used as a predicate into {@link Subscripts} or a test of {@code position()}.
 */
public sealed interface Expr {
  Expr CONTEXT = new Context();
  Expr ROOT = new Root();

  ResultType type();

  /** The expressions directly inside this one, predicates included. */
  List<Expr> operands();

  /** The context node. */
  record Context() implements NodeSet, Leaf {
    @Override
    public String toString() {
      return ".";
    }
  }

  /** The document node above the context node. */
  record Root() implements NodeSet, Leaf {
    @Override
    public String toString() {
      return "/";
    }
  }

  /** One or more steps from {@link #CONTEXT}, {@link #ROOT} or any other set of nodes. */
  record Path(Expr start, List<Step> steps) implements NodeSet {
    @Override
    public List<Expr> operands() {
      List<Expr> operands = new ArrayList<>(List.of(start));
      steps.forEach(step -> operands.addAll(step.predicates()));
      return operands;
    }

    @Override
    public String toString() {
      return Printing.path(this);
    }
  }

  /** A whole set of nodes, narrowed as one list: {@code (//b)[0]}. */
  record Filter(Expr nodes, List<Expr> predicates) implements NodeSet {
    @Override
    public List<Expr> operands() {
      return Stream.concat(Stream.of(nodes), predicates.stream()).toList();
    }

    @Override
    public String toString() {
      return "(" + nodes + ")" + Printing.brackets(predicates);
    }
  }

  /**
   * An XQL step that is a group, a function or a method, as in {@code a/(b|c)} and {@code
   * a!text()}: evaluated for each of the nodes, with them as the context list.
   */
  record Each(Expr nodes, Expr step) implements Expr {
    @Override
    public ResultType type() {
      return step.type();
    }

    @Override
    public List<Expr> operands() {
      return List.of(nodes, step);
    }

    @Override
    public String toString() {
      return Printing.each(this);
    }
  }

  /** The nodes in any operand. */
  record Union(List<Expr> operands) implements NodeSet {
    @Override
    public String toString() {
      return Printing.joined(operands, " | ");
    }
  }

  /** The nodes in every operand. */
  record Intersect(List<Expr> operands) implements NodeSet {
    @Override
    public String toString() {
      return Printing.joined(operands, " intersect ");
    }
  }

  /** Whether every operand is true. */
  record And(List<Expr> operands) implements Logical {
    @Override
    public String toString() {
      return Printing.joined(operands, " and ");
    }
  }

  /** Whether any operand is true. */
  record Or(List<Expr> operands) implements Logical {
    @Override
    public String toString() {
      return Printing.joined(operands, " or ");
    }
  }

  /** Whether the operand is false. */
  record Not(Expr operand) implements Logical {
    @Override
    public List<Expr> operands() {
      return List.of(operand);
    }

    @Override
    public String toString() {
      return "not(" + operand + ")";
    }
  }

  /** A predicate that keeps nodes by their place in the list. */
  record Subscripts(List<Range> ranges) implements Logical, Leaf {
    @Override
    public String toString() {
      return ranges.stream().map(Range::toString).collect(Collectors.joining(", "));
    }
  }

  /** Places from 0, both ends included; -1 is the last. */
  record Range(long from, long to) {
    @Override
    public String toString() {
      return "#" + (from == to ? Long.toString(from) : from + " to " + to);
    }
  }

  /**
   * In XQL, the items of {@code left} that pass; in XPath, whether one does. The XPath parser puts
   * a literal or a variable on the right.
   *
   * @param all XQL's {@code $all$}: everything if every item passes, and otherwise nothing
   */
  record Comparison(
      Language language, Expr left, Operator operator, Expr right, boolean ignoreCase, boolean all)
      implements Expr {
    @Override
    public ResultType type() {
      return language == Language.XQL ? ResultType.NODES : ResultType.BOOLEAN;
    }

    @Override
    public List<Expr> operands() {
      return List.of(left, right);
    }

    @Override
    public String toString() {
      return (all ? "all " : "")
          + Printing.joined(operands(), " " + operator + " ")
          + (ignoreCase ? " ignoring case" : "");
    }
  }

  /** XQL's {@code like}, {@code ilike} and {@code related}; selects as a comparison does. */
  record Match(Expr left, TextPattern pattern, boolean all) implements NodeSet {
    @Override
    public List<Expr> operands() {
      return List.of(left);
    }

    @Override
    public String toString() {
      return (all ? "all " : "") + Printing.operand(left) + " " + Printing.pattern(pattern);
    }
  }

  /** XPath arithmetic: {@code + - * div mod}. A leading minus multiplies by -1. */
  record Arithmetic(Expr left, String operator, Expr right) implements Expr {
    @Override
    public ResultType type() {
      return ResultType.NUMBER;
    }

    @Override
    public List<Expr> operands() {
      return List.of(left, right);
    }

    @Override
    public String toString() {
      return Printing.joined(operands(), " " + operator + " ");
    }
  }

  /** A function and its arguments. */
  record Call(Builtin function, List<Expr> operands) implements Expr {
    public static Call of(Builtin function, Expr... arguments) {
      return new Call(function, List.of(arguments));
    }

    @Override
    public ResultType type() {
      return function.type();
    }

    @Override
    public String toString() {
      return function + "(" + Printing.joined(operands, ", ") + ")";
    }
  }

  /** An XQL method applied to the context node. */
  record Method(Property property) implements Leaf {
    @Override
    public ResultType type() {
      return property.type();
    }

    @Override
    public String toString() {
      return property + "()";
    }
  }

  /** A String, Double, Boolean or Instant; {@code true()} and {@code date('...')} become one. */
  record Literal(Object value) implements Leaf {
    @Override
    public ResultType type() {
      return ResultType.of(value);
    }

    @Override
    public String toString() {
      return Printing.literal(value);
    }
  }

  /** An XPath variable. Alone as a predicate, it is a position if its value is a number. */
  record Variable(String name) implements Leaf {
    @Override
    public ResultType type() {
      return ResultType.UNKNOWN;
    }

    @Override
    public String toString() {
      return "$" + name;
    }
  }

  /** An expression with no other inside it. */
  sealed interface Leaf extends Expr {
    @Override
    default List<Expr> operands() {
      return List.of();
    }
  }

  /** An expression that always gives nodes. */
  sealed interface NodeSet extends Expr {
    @Override
    default ResultType type() {
      return ResultType.NODES;
    }
  }

  /** An expression that always gives one boolean. */
  sealed interface Logical extends Expr {
    @Override
    default ResultType type() {
      return ResultType.BOOLEAN;
    }
  }
}
