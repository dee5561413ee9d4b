package org.oxql.adapter.path.parse;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.xerces.util.XML11Char;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.path.text.QueryErrors;
import org.oxql.adapter.path.tree.Axis;
import org.oxql.adapter.path.tree.Expr;
import org.oxql.adapter.path.tree.Step;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.text.Whitespace;

/** The text of a query and a place in it, with the tokens and limits that both languages share. */
final class Source {
  /** The most that may depend on each other in a row: enough for a path to the deepest node. */
  private static final int LONGEST_CHAIN = 1_024;

  /** What anything but a plain child step counts as, since it takes more stack to evaluate. */
  private static final int HEAVY = 4;

  private static final int LAST_NAME_CHARACTER = 0xEFFFF;

  private final String what;
  private final String text;
  private final IdentityHashMap<Expr, Integer> heights = new IdentityHashMap<>();
  private int at;
  private int nesting;

  Source(String what, String text) {
    QueryErrors.checkLength(what, text);
    this.what = what;
    this.text = text;
  }

  /** Skips white space, and gives the place of the next token. */
  int mark() {
    while (at < text.length() && Whitespace.is(text.charAt(at))) {
      at++;
    }
    return at;
  }

  void reset(int mark) {
    at = mark;
  }

  boolean isAt(String token) {
    return text.startsWith(token, mark());
  }

  boolean isAtAny(String characters) {
    return mark() < text.length() && characters.indexOf(text.charAt(at)) >= 0;
  }

  boolean isAtName() {
    return startsName(mark());
  }

  boolean isAtWhitespace() {
    return at < text.length() && Whitespace.is(text.charAt(at));
  }

  /** Whether a digit follows, perhaps after {@code lead}. */
  boolean isAtDigit(String lead) {
    return isDigit(isAt(lead) ? at + lead.length() : at);
  }

  boolean accept(String token) {
    mark();
    return acceptAdjacent(token);
  }

  /** Takes a token only if no white space stands before it. */
  boolean acceptAdjacent(String token) {
    boolean found = text.startsWith(token, at);
    at += found ? token.length() : 0;
    return found;
  }

  void expect(String token) {
    if (!accept(token)) {
      throw expected(token);
    }
  }

  void expectEnd() {
    if (mark() < text.length()) {
      throw expected("an operator or the end of the query");
    }
  }

  /** Takes the name that starts exactly here; empty if there is none. */
  String name() {
    int start = at;
    if (startsName(at)) {
      while (at < text.length() && (startsName(at) || XML11Char.isXML11NCName(text.charAt(at)))) {
        at += Character.charCount(text.codePointAt(at));
      }
    }
    return text.substring(start, at);
  }

  /** Takes the name or the star that starts exactly here; null stands for the star. */
  @Nullable String nameOrStar() {
    if (acceptAdjacent("*")) {
      return null;
    }
    if (!startsName(at)) {
      throw isAtWhitespace()
          ? error(at, "no space may stand inside a name.")
          : expected("a name or *");
    }
    return name();
  }

  /** Takes the digits that start exactly here. */
  String digits() {
    int start = at;
    while (isDigit(at)) {
      at++;
    }
    return text.substring(start, at);
  }

  boolean isAtString() {
    return isAtAny("'\"");
  }

  String string() {
    if (!isAtString()) {
      throw expected("a string in quotes");
    }
    int end = text.indexOf(text.charAt(at), at + 1);
    if (end < 0) {
      throw error(at, "this string has no closing quote.");
    }
    String content = text.substring(at + 1, end);
    at = end + 1;
    return content;
  }

  /** Parses one level further in. */
  <T> T nested(Supplier<T> inner) {
    if (++nesting > QueryErrors.MOST_NESTING) {
      throw QueryErrors.nestedTooDeeply(what, text, at);
    }
    T result = inner.get();
    nesting--;
    return result;
  }

  /** One operand, or several with an operator between them, combined side by side. */
  Expr series(
      Supplier<Expr> operand,
      BooleanSupplier operator,
      OperandCheck check,
      Function<List<Expr>, Expr> combine) {
    int start = mark();
    Expr first = operand.get();
    if (!operator.getAsBoolean()) {
      return first;
    }
    List<Expr> operands = new ArrayList<>(List.of(check.apply(first, start)));
    do {
      start = mark();
      operands.add(check.apply(operand.get(), start));
    } while (operator.getAsBoolean());
    return bounded(combine.apply(List.copyOf(operands)));
  }

  /** Checks or converts an operand that begins at {@code start}. */
  interface OperandCheck {
    Expr apply(Expr operand, int start);
  }

  /** Refuses an expression whose evaluation would need a deep stack. */
  Expr bounded(Expr expression) {
    if (height(expression) > LONGEST_CHAIN) {
      String problem =
          "it is past the query chain limit of %s child steps, or %s other steps and operators, in a row. Shorten it.";
      throw error(
          ErrorCode.LIMIT_EXCEEDED, at, problem.formatted(LONGEST_CHAIN, LONGEST_CHAIN / HEAVY));
    }
    return expression;
  }

  private int height(Expr expression) {
    Integer known = heights.get(expression);
    if (known != null) {
      return known;
    }
    int below = 0;
    for (Expr operand : expression.operands()) {
      below = Math.max(below, height(operand));
    }
    int height = below + ownHeight(expression);
    heights.put(expression, height);
    return height;
  }

  /** Every step and every predicate is one more stage that nodes stream through. */
  private static int ownHeight(Expr expression) {
    if (expression instanceof Expr.Path path) {
      int height = 0;
      boolean plain = path.start() instanceof Expr.Leaf;
      for (Step step : path.steps()) {
        plain &= step.axis() == Axis.CHILD || step.axis() == Axis.ATTRIBUTE;
        height += (plain ? 1 : HEAVY) + HEAVY * step.predicates().size();
      }
      return height;
    }
    if (expression instanceof Expr.Filter filter) {
      return HEAVY * filter.predicates().size();
    }
    return expression instanceof Expr.Leaf ? 1 : HEAVY;
  }

  OxqlException expected(String wanted) {
    int start = mark();
    if (start == text.length()) {
      return error(start, "expected " + wanted + ", but the query ends.");
    }
    String found = isAtName() ? name() : Character.toString(text.codePointAt(start));
    return error(start, "expected " + wanted + ", but found '" + found + "'.");
  }

  OxqlException error(int offset, String problem) {
    return error(ErrorCode.SYNTAX, offset, problem);
  }

  OxqlException error(ErrorCode code, int offset, String problem) {
    return QueryErrors.at(code, what, text, offset, problem);
  }

  private boolean isDigit(int index) {
    return index < text.length() && text.charAt(index) >= '0' && text.charAt(index) <= '9';
  }

  private boolean startsName(int index) {
    if (index >= text.length()) {
      return false;
    }
    int character = text.codePointAt(index);
    return character <= LAST_NAME_CHARACTER && XML11Char.isXML11NCNameStart(character);
  }
}
