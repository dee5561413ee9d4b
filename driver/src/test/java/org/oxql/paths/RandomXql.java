package org.oxql.paths;

/** Makes valid XQL over the names and values of {@link RandomDocuments}. */
final class RandomXql extends Choices {
  RandomXql(long seed) {
    super(seed);
  }

  /** A query from the document node. */
  String query() {
    return switch (random.nextInt(12)) {
      case 0 -> absolute() + oneOf(" | ", " | ", " intersect ") + absolute();
      case 1 -> "(" + absolute() + ")" + bracket(1) + sometimes(2, () -> "/" + path(1));
      case 2 -> absolute() + oneOf("!text()", "!count()", "!nodeName()", "/count(*)", "!date()");
      case 3, 4, 5 -> sometimes(12, () -> "all ") + absolute() + test();
      default -> absolute();
    };
  }

  /** A query for CONTAINS. */
  String pattern() {
    return switch (random.nextInt(8)) {
      case 0 -> pattern() + oneOf(" and ", " or ") + pattern();
      case 1 -> "not (" + pattern() + ")";
      case 2, 3, 4 -> condition(1);
      default -> query();
    };
  }

  private String absolute() {
    return oneOf("//", "//", "//", "/r/", "/*/") + path(2);
  }

  private String path(int depth) {
    StringBuilder path = new StringBuilder(step(depth));
    for (int more = random.nextInt(5) / 2; more > 0; more--) {
      path.append(oneOf("/", "/", "//")).append(step(depth));
    }
    return path
        + sometimes(5, () -> oneOf("/", "/", "//") + attribute() + sometimes(5, () -> "/.."));
  }

  private String attribute() {
    return oneOf("@k", "@k", "@k", "@n", "@p:k", "@*:k", "@*");
  }

  private String step(int depth) {
    String primary =
        oneIn(7)
            ? oneOf(
                ".",
                "..",
                "node()",
                "textNode()",
                "textNode()",
                "comment()",
                "pi()",
                "(a | c)",
                "ancestor(a)",
                "ancestor(b[@k])",
                "id(@k)")
            : oneOf("a", "a", "a", "b", "b", "b", "c", "*", "*", "p:a", "*:a", "q:*");
    return primary
        + (depth > 0 && oneIn(2) ? bracket(depth - 1) + sometimes(5, () -> bracket(0)) : "");
  }

  private String bracket(int depth) {
    String positional =
        oneOf("0", "1", "-1", "0 to 1", "1 to -2", "end()", "index() > 0", "count() = 2");
    return "[" + (oneIn(6) ? positional : condition(depth)) + "]";
  }

  private String condition(int depth) {
    return switch (random.nextInt(depth > 0 ? 13 : 9)) {
      case 0 -> subject(depth);
      case 1 -> "count(" + subject(0) + ")" + oneOf(" = 0", " > 1");
      case 2 -> subject(0) + oneOf("!text()", "!rawText()", "!date()", "!nodeName()") + test();
      case 3 -> "all " + subject(0) + test();
      case 4, 5, 6, 7, 8 -> subject(depth) + test();
      case 9 -> "(" + subject(0) + oneOf(" | ", " intersect ") + subject(0) + test() + ")";
      case 10 -> "not (" + condition(depth - 1) + ")";
      default -> "(" + condition(depth - 1) + oneOf(" and ", " or ") + condition(depth - 1) + ")";
    };
  }

  private String subject(int depth) {
    return switch (random.nextInt(10)) {
      case 0, 1 -> ".";
      case 2, 3 -> attribute();
      case 4, 5, 6 -> oneOf("a", "b", "c", "*", "./b", ".//a", ".//@k", "textNode()", "../@k");
      case 7 -> oneIn(3) ? oneOf("/r/b", "//c/@k") : path(0);
      default -> path(depth);
    };
  }

  private String test() {
    String ordering = oneOf(" = ", " != ", " < ", " <= ", " > ", " >= ");
    return switch (random.nextInt(14)) {
      case 0, 1, 2 -> " = " + literal();
      case 3 -> ordering + literal();
      case 4 -> oneOf(" ieq ", " ine ", " ilt ") + literal();
      case 5, 6 -> ordering + oneOf("7", "2.5", "10", "-3.5", "0");
      case 7 -> ordering + oneOf("date('2020-01-02')", "date('2021-06-30T10:00')", "true()");
      case 8 -> oneOf(" = ", " < ") + oneOf("@k", "b", "/r/c[0]");
      case 9 ->
          oneOf(" like ", " ilike ")
              + "'"
              + oneOf("red%", "%red", "_", "%e%e%", "red wine", "7 %", "long value l%", " %")
              + "'";
      default ->
          " related '" + words() + sometimes(3, () -> oneOf(" & ", " | ", " & !") + words()) + "'";
    };
  }

  private String words() {
    return sometimes(10, () -> "!")
        + oneOf(
            "red",
            "wine",
            "red wine",
            "wine red",
            "7 red",
            "redwine",
            "w*",
            "re* wi*",
            "cafe",
            "ray",
            "7",
            "정보",
            "정보 검색",
            "sql 문",
            "索",
            "value red",
            "2020 01");
  }

  private String literal() {
    return "'" + RandomDocuments.value(this) + sometimes(10, () -> oneOf(" 7", " red")) + "'";
  }
}
