package org.oxql.paths;

/**
 * Makes valid XPath 1.0 over the names and values of {@link RandomDocuments}. It stays clear of
 * what the JDK gets wrong: {@code last()} in one of two predicates, a path after a union in a
 * comparison, and the name of a bare {@code //*}.
 */
final class RandomXpath extends Choices {
  private static final String[] AXES = {
    "self",
    "parent",
    "ancestor",
    "ancestor-or-self",
    "descendant",
    "descendant-or-self",
    "following",
    "following-sibling",
    "preceding",
    "preceding-sibling"
  };

  RandomXpath(long seed) {
    super(seed);
  }

  String nodes() {
    String path = oneOf("//", "//", "//", "/*/", "/r/") + steps(2);
    return switch (random.nextInt(8)) {
      case 0 -> path + " | //" + steps(1);
      case 1 -> "(" + path + ")" + predicate(1) + sometimes(2, () -> "/" + steps(1));
      default -> path;
    };
  }

  String value() {
    String nodes = "(" + nodes() + ")";
    return oneOf(
        "count" + nodes,
        "sum" + nodes,
        "string" + nodes,
        "name(" + nodes + "[1])",
        "//" + steps(0) + comparison() + nodes,
        string(2),
        number(2),
        condition(2));
  }

  private String steps(int depth) {
    StringBuilder path = new StringBuilder(step(depth));
    for (int more = random.nextInt(3); more > 0; more--) {
      path.append(oneOf("/", "/", "/", "//")).append(step(depth));
    }
    return path + sometimes(5, () -> "/" + attribute() + sometimes(3, () -> "/.."));
  }

  private String attribute() {
    return oneOf("@k", "@k", "@n", "@p:k", "@*");
  }

  private String step(int depth) {
    if (oneIn(12)) {
      return "..";
    }
    String axis = sometimes(3, () -> oneOf(AXES) + "::");
    String test =
        oneIn(6)
            ? oneOf(
                "node()", "node()", "text()", "text()", "comment()", "processing-instruction('t')")
            : oneOf("a", "a", "b", "b", "c", "*", "*", "*", "p:a", "p:*", "d:b");
    return axis + test + (depth > 0 && oneIn(3) ? predicates(depth - 1) : "");
  }

  private String predicates(int depth) {
    return oneIn(5) ? (predicate(depth) + predicate(0)).replace("last()", "3") : predicate(depth);
  }

  private String predicate(int depth) {
    String positional =
        oneOf("1", "2", "last()", "last() - 1", "position() < 3", "position() mod 2 = 0");
    return "[" + (oneIn(3) ? positional : condition(depth)) + "]";
  }

  private String condition(int depth) {
    return switch (random.nextInt(depth > 0 ? 12 : 8)) {
      case 0, 1 -> operand(depth);
      case 2, 3 -> operand(depth) + oneOf(" = ", " = ", " != ") + literal();
      case 4 -> operand(depth) + comparison() + oneOf("2", "7", "10", "true()", "'7'");
      case 5 -> operand(depth) + comparison() + operand(depth);
      case 6 ->
          oneOf("contains(", "starts-with(") + string(depth) + ", " + oneOf("'red'", "'2'") + ")";
      case 7 -> number(depth) + comparison() + number(0);
      case 8, 9 -> "not(" + condition(depth - 1) + ")";
      default -> "(" + condition(depth - 1) + oneOf(" and ", " or ") + condition(depth - 1) + ")";
    };
  }

  private String operand(int depth) {
    return switch (random.nextInt(8)) {
      case 0 -> ".";
      case 1, 2 -> attribute();
      case 3, 4 -> oneOf("a", "b", "*", "text()", "../@k", ".//b");
      case 5 -> oneOf("/*/", "//") + step(0);
      default -> steps(depth);
    };
  }

  private String string(int depth) {
    return switch (random.nextInt(depth > 0 ? 8 : 3)) {
      case 0, 1 ->
          oneIn(2)
              ? oneOf("string(", "normalize-space(") + operand(0) + ")"
              : oneOf("local-name((", "namespace-uri((") + operand(0) + ")[1])";
      case 2 -> literal();
      case 3 -> "concat(" + string(depth - 1) + ", " + number(depth - 1) + ")";
      case 4, 5 ->
          "substring("
              + string(depth - 1)
              + ", "
              + oneOf("0", "1.5", "3")
              + oneOf("", ", 2", ", 2.5")
              + ")";
      case 6 -> oneOf("substring-before(", "substring-after(") + string(depth - 1) + ", 'e')";
      default -> "translate(" + string(depth - 1) + ", 'red ', 'XY')";
    };
  }

  private String number(int depth) {
    return switch (random.nextInt(depth > 0 ? 6 : 3)) {
      case 0 -> oneOf("0", "1", "2", "2.5", "-3");
      case 1 -> "count(" + operand(0) + ")";
      case 2 -> "number(" + operand(0) + ")";
      case 3 -> "string-length(" + string(depth - 1) + ")";
      case 4 -> oneOf("floor(", "ceiling(", "round(") + number(depth - 1) + ")";
      default ->
          "("
              + number(depth - 1)
              + oneOf(" + ", " - ", " * ", " div ", " mod ")
              + number(depth - 1)
              + ")";
    };
  }

  private String comparison() {
    return oneOf(" = ", " != ", " < ", " <= ", " > ", " >= ");
  }

  private String literal() {
    return "'" + RandomDocuments.value(this) + "'";
  }
}
