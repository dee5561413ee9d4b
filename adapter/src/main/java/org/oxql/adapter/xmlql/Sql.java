package org.oxql.adapter.xmlql;

import com.google.common.base.Joiner;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Lists;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * An SQL expression.
 *
 * @param tables the aliases that it reads from; none for a constant
 */
record Sql(String text, Sql.Type type, Set<String> tables) {
  private static final int LONGEST_FLAT_CHAIN = 32;

  /** Named as SQL names them. */
  enum Type {
    VARCHAR,
    BIGINT,
    DECIMAL,
    XML,
    BOOLEAN
  }

  static Sql column(String table, String column, Type type) {
    return new Sql(table + "." + column, type, Set.of(table));
  }

  static Sql string(String value) {
    return of(Type.VARCHAR, quote(value));
  }

  /** Fills each {@code %s} of a form with an operand. Without operands, the form is left alone. */
  static Sql of(Type type, String form, Sql... operands) {
    String text =
        operands.length == 0 ? form : String.format(Locale.ROOT, form, (Object[]) operands);
    return new Sql(text, type, tablesOf(List.of(operands)));
  }

  static Sql join(Type type, String separator, List<Sql> parts) {
    return new Sql(Joiner.on(separator).join(parts), type, tablesOf(parts));
  }

  /** Conditions joined by AND or OR. The parser nests each one deeper, so many go in brackets. */
  static Sql chain(String operator, List<Sql> parts) {
    if (parts.size() <= LONGEST_FLAT_CHAIN) {
      return join(Type.BOOLEAN, operator, parts);
    }
    return chain(
        operator,
        Lists.partition(parts, LONGEST_FLAT_CHAIN).stream()
            .map(each -> chain(operator, each).enclosed())
            .toList());
  }

  static String quote(String value) {
    return "'" + value.replace("'", "''") + "'";
  }

  static String identifier(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }

  boolean isNumber() {
    return type == Type.BIGINT || type == Type.DECIMAL;
  }

  Sql enclosed() {
    return of(type, "(%s)", this);
  }

  Sql asText() {
    return type == Type.VARCHAR ? this : of(Type.VARCHAR, "XMLQL_TEXT(%s)", this);
  }

  Sql asNumber() {
    return isNumber() ? this : of(Type.DECIMAL, "XMLQL_NUMBER(%s)", this);
  }

  /** A value that sorts as XML-QL sorts this one. */
  Sql asSortKey() {
    return isNumber() ? this : of(Type.VARCHAR, "XMLQL_SORT_KEY(%s)", this);
  }

  @Override
  public String toString() {
    return text;
  }

  private static Set<String> tablesOf(List<Sql> parts) {
    return parts.stream()
        .flatMap(part -> part.tables().stream())
        .collect(ImmutableSet.toImmutableSet());
  }
}
