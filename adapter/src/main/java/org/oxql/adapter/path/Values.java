package org.oxql.adapter.path;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.path.text.Numbers;
import org.oxql.adapter.path.tree.Expr;
import org.oxql.adapter.path.tree.Language;
import org.oxql.adapter.path.tree.Operator;
import org.oxql.storage.text.Casts;
import org.oxql.storage.text.Whitespace;
import org.oxql.storage.text.Words;

/** Converts and compares single values: strings, doubles, booleans and instants. */
final class Values {
  private Values() {}

  static String string(Object value) {
    return value instanceof Double number ? Numbers.format(number) : value.toString();
  }

  /** XPath's {@code number()}. */
  static double number(Object value) {
    if (value instanceof Boolean truth) {
      return truth ? 1 : 0;
    }
    return value instanceof Double number ? number : Numbers.parse(value.toString());
  }

  /** XPath's {@code boolean()}. */
  static boolean truth(Object value) {
    if (value instanceof Double number) {
      return number != 0 && !number.isNaN();
    }
    return value instanceof Boolean truth ? truth : !value.toString().isEmpty();
  }

  /** Whether a comparison's operator holds between two values. */
  static boolean holds(Expr.Comparison comparison, Object left, Object right) {
    return comparison.language() == Language.XQL
        ? holdsInXql(comparison.operator(), comparison.ignoreCase(), left, right)
        : holdsInXpath(comparison.operator(), left, right);
  }

  private static boolean holdsInXpath(Operator operator, Object left, Object right) {
    if (!operator.isOrdering()) {
      if (left instanceof Boolean || right instanceof Boolean) {
        return operator.holds(Boolean.compare(truth(left), truth(right)));
      }
      if (left instanceof String && right instanceof String) {
        return operator.holds(left.equals(right) ? 0 : 1);
      }
    }
    return operator.holds(number(left), number(right));
  }

  private static boolean holdsInXql(
      Operator operator, boolean ignoreCase, Object left, Object right) {
    if (left instanceof String first && right instanceof String second) {
      return operator.holds(
          ignoreCase
              ? compareCodePoints(Words.lowerCase(first), Words.lowerCase(second))
              : compareCodePoints(first, second));
    }
    Object first = left instanceof String text ? cast(text, right) : left;
    Object second = right instanceof String text ? cast(text, left) : right;
    if (first instanceof Double one && second instanceof Double other) {
      return operator.holds(one, other);
    }
    if (first instanceof Instant one && second instanceof Instant other) {
      return operator.holds(one.compareTo(other));
    }
    return first instanceof Boolean one
        && second instanceof Boolean other
        && !operator.isOrdering()
        && operator.holds(one.compareTo(other));
  }

  /** The text as a value of the same type as {@code model}, or null. */
  private static @Nullable Object cast(String text, Object model) {
    if (model instanceof Double) {
      double number = Casts.number(text);
      return Double.isNaN(number) ? null : number;
    }
    if (model instanceof Instant) {
      return Casts.date(text);
    }
    return switch (Whitespace.trim(text)) {
      case "true", "1" -> true;
      case "false", "0" -> false;
      default -> null;
    };
  }

  private static int compareCodePoints(String left, String right) {
    int shared = Math.min(left.length(), right.length());
    for (int i = 0; i < shared; i++) {
      if (left.charAt(i) != right.charAt(i)) {
        return Integer.compare(left.codePointAt(i), right.codePointAt(i));
      }
    }
    return Integer.compare(left.length(), right.length());
  }
}
