package org.oxql.adapter.xmlql;

import com.google.common.base.Ascii;
import java.util.LinkedHashSet;
import java.util.Set;

/** The groups of one select: a query that aggregates the matches, for each row further out. */
final class Groups {
  private final Subquery matches;
  private final Subquery groups;
  private final Scalars arguments;
  private final Set<String> keys = new LinkedHashSet<>();

  Groups(Surroundings surroundings, int number, String matchClauses, Variables variables) {
    this.matches = surroundings.subquery("matches_" + number, () -> matchClauses);
    this.groups = surroundings.subquery("groups_" + number, this::clauses);
    this.arguments = Scalars.withoutAggregates(variables, surroundings.text(), "inside another");
  }

  String name() {
    return groups.name();
  }

  /** Groups by an expression over the matches, and gives its value for a group. */
  Sql key(Sql expression, String label) {
    Sql key = matches.export(expression, label);
    keys.add(key.text());
    return groups.export(key, label);
  }

  /** The place of a group's first match, given how to number the matches. */
  Sql first(Sql rowNumber) {
    return groups.export(
        Sql.of(Sql.Type.BIGINT, "MIN(%s)", matches.export(rowNumber, "row")), "first_row");
  }

  Sql aggregate(Value.Call call) {
    Sql argument = arguments.value(call.argument());
    String label = call.argument() instanceof Value.Variable variable ? variable.name() : "value";
    return switch (call.operation()) {
      case COUNT -> Sql.of(Sql.Type.BIGINT, "COALESCE(%s, 0)", count(call, argument, label));
      case SUM -> apply("SUM", Sql.Type.DECIMAL, argument.asNumber(), label);
      case AVG ->
          Sql.of(
              Sql.Type.DECIMAL,
              "XMLQL_AVERAGE(%s, %s)",
              apply("SUM", Sql.Type.DECIMAL, argument.asNumber(), label),
              apply("COUNT", Sql.Type.BIGINT, argument.asNumber(), label));
      case MIN, MAX -> {
        Sql extreme = apply(call.operation().name(), argument.type(), argument.asSortKey(), label);
        yield argument.isNumber()
            ? extreme
            : Sql.of(Sql.Type.VARCHAR, "XMLQL_SORTED_TEXT(%s)", extreme);
      }
      case TEXT, NUMBER -> throw new IllegalArgumentException(call + " is no aggregate.");
    };
  }

  /** A variable is never null, so its text need not be read to count it. */
  private Sql count(Value.Call call, Sql argument, String label) {
    return call.argument() instanceof Value.Variable
        ? groups.export(Sql.of(Sql.Type.BIGINT, "COUNT(*)"), "count")
        : apply("COUNT", Sql.Type.BIGINT, argument, label);
  }

  private Sql apply(String function, Sql.Type type, Sql argument, String label) {
    Sql call = Sql.of(type, function + "(%s)", matches.export(argument, label));
    return groups.export(call, Ascii.toLowerCase(function) + "_" + label);
  }

  private String clauses() {
    return "FROM "
        + matches.name()
        + (keys.isEmpty() ? "" : "\nGROUP BY " + String.join(", ", keys));
  }
}
