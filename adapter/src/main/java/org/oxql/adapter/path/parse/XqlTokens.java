package org.oxql.adapter.path.parse;

import com.google.common.base.Ascii;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.path.tree.Operator;

/** XQL's operators and numbers. A word operator may be written with dollar signs or bare. */
final class XqlTokens {
  private static final Map<String, Operator> COMPARISONS =
      Map.of(
          "eq", Operator.EQUAL,
          "ne", Operator.NOT_EQUAL,
          "lt", Operator.LESS,
          "le", Operator.LESS_OR_EQUAL,
          "gt", Operator.GREATER,
          "ge", Operator.GREATER_OR_EQUAL);

  private final Source source;

  XqlTokens(Source source) {
    this.source = source;
  }

  /** A comparison operator as it was written. */
  record Relation(Operator operator, boolean ignoreCase) {}

  /** Takes an operator that follows an operand. */
  boolean acceptInfix(String operator) {
    int start = source.mark();
    if (word().equals(operator)) {
      return true;
    }
    source.reset(start);
    return false;
  }

  /** Takes {@code not}, {@code any} or {@code all}, unless what follows shows it to be a name. */
  boolean acceptPrefix(String operator) {
    int start = source.mark();
    boolean hasDollars = source.isAt("$");
    if (acceptInfix(operator) && (hasDollars || isBeforeOperand())) {
      return true;
    }
    source.reset(start);
    return false;
  }

  @Nullable Relation relation() {
    Operator symbol = Symbols.accept(source, List.of(Operator.values()));
    if (symbol != null) {
      return new Relation(symbol, false);
    }
    int start = source.mark();
    String word = word();
    boolean ignoreCase = word.startsWith("i");
    Operator operator = COMPARISONS.get(ignoreCase ? word.substring(1) : word);
    if (operator == null) {
      source.reset(start);
      return null;
    }
    return new Relation(operator, ignoreCase);
  }

  boolean isAtInteger() {
    return source.isAtDigit("-");
  }

  String integer() {
    if (!isAtInteger()) {
      throw source.expected("a whole number");
    }
    return (source.accept("-") ? "-" : "") + source.digits();
  }

  double number() {
    String whole = integer();
    boolean hasFraction = !source.isAtWhitespace() && source.isAtDigit(".") && source.accept(".");
    return Double.parseDouble(hasFraction ? whole + "." + source.digits() : whole);
  }

  /** The error for a {@code $word$} that is no operator or stands in the wrong place. */
  void refuseStrayOperator() {
    int start = source.mark();
    if (source.isAt("$")) {
      String word = word();
      throw source.error(
          start,
          word.isEmpty()
              ? "XQL has no variables; an operator has a $ at both ends, as in $and$."
              : "$" + word + "$ is not an operator that can stand here.");
    }
  }

  private boolean isBeforeOperand() {
    boolean spaced = source.isAtWhitespace();
    if (source.isAt("(") || (spaced && (source.isAtName() || source.isAtAny("*@./")))) {
      return true;
    }
    int start = source.mark();
    boolean prefixFollows = spaced && Set.of("not", "any", "all").contains(word());
    source.reset(start);
    return prefixFollows;
  }

  /** Takes {@code $word$} or a bare word, in lower case; empty if there is neither. */
  private String word() {
    boolean hasDollars = source.accept("$");
    String word = source.name();
    return !hasDollars || source.acceptAdjacent("$") ? Ascii.toLowerCase(word) : "";
  }
}
