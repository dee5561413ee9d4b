package org.oxql.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Random filters and joins on a recursive table, against answers computed from the generated data.
 */
class RandomQueriesTest extends DatabaseTestCase {
  private static final List<String> WORDS =
      List.of("", "a", "ab", "a b", "a  b", "b", "ba_", "é", "😀", "\uFFFD");
  private static final List<String> OPERATORS = List.of("=", "<>", "<", "<=", ">", ">=");
  private static final List<String> COLUMNS = List.of("n", "price", "info_s", "info_day");

  private final List<Part> parts = new ArrayList<>();
  private Random random;

  private record Part(int key, Part parent, Map<String, Object> values) {}

  /** A condition as SQL on an alias, and as a function that gives null for unknown. */
  private record Check(String sql, Function<Part, Boolean> truth) {
    boolean holds(Part part) {
      return Boolean.TRUE.equals(truth.apply(part));
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2})
  void filtersAndJoinsGiveTheComputedRows(long seed) {
    random = new Random(seed);
    for (int commit = 0; commit < 3; commit++) {
      db.store(document(), document());
    }
    for (int round = 0; round < 50; round++) {
      Check check = check("k", 2);
      expect(
          seed,
          "SELECT k.k FROM c.part k WHERE " + check.sql(),
          parts.stream().filter(check::holds).map(part -> "" + part.key()));
    }
    for (int round = 0; round < 8; round++) {
      checkJoins(seed, check("k", 1), check("p", 1));
    }
  }

  private void checkJoins(long seed, Check child, Check parent) {
    String select = "SELECT k.k, p.k FROM ";
    Predicate<Part> joins =
        part -> part.parent() != null && child.holds(part) && parent.holds(part.parent());
    List<Part> joined = parts.stream().filter(joins).toList();
    List<String> pairs =
        joined.stream().map(part -> part.key() + "|" + part.parent().key()).toList();
    expect(
        seed,
        select
            + "c.part p JOIN c.part k ON k._parent_id = p._id WHERE "
            + child.sql()
            + " AND "
            + parent.sql(),
        pairs.stream());
    Set<Integer> matched =
        joined.stream().map(part -> part.parent().key()).collect(Collectors.toSet());
    Stream<Part> childless =
        parts.stream().filter(part -> parent.holds(part) && !matched.contains(part.key()));
    expect(
        seed,
        select
            + "c.part p LEFT JOIN c.part k ON k._parent_id = p._id AND "
            + child.sql()
            + " WHERE "
            + parent.sql(),
        Stream.concat(pairs.stream(), childless.map(part -> "NULL|" + part.key())));
    expect(
        seed,
        select
            + "c.part k LEFT JOIN c.part p ON k._parent_id = p._id WHERE "
            + child.sql()
            + " AND "
            + parent.sql(),
        parts.stream()
            .filter(part -> child.holds(part) && parent.holds(parentOrNulls(part)))
            .map(
                part -> part.key() + "|" + (part.parent() == null ? "NULL" : part.parent().key())));
    expect(
        seed,
        select
            + "c.part k JOIN c.part m ON m._id = k._parent_id JOIN c.part p ON p._id = m._parent_id WHERE "
            + parent.sql(),
        parts.stream()
            .filter(
                part ->
                    parentOrNulls(part).parent() != null && parent.holds(part.parent().parent()))
            .map(part -> part.key() + "|" + part.parent().parent().key()));
  }

  private static Part parentOrNulls(Part part) {
    return part.parent() == null ? new Part(0, null, Map.of()) : part.parent();
  }

  private void expect(long seed, String sql, Stream<String> rows) {
    assertThat(db.rows(sql).stream().sorted().toList())
        .as("seed %d: %s", seed, sql)
        .isEqualTo(rows.sorted().toList());
  }

  private String document() {
    StringBuilder xml = new StringBuilder("<kit xmlns:x='urn:k' xmlns='urn:k'>");
    for (int i = 0; i < 150; i++) {
      writePart(xml, null, 0);
    }
    return xml.append("</kit>").toString();
  }

  private void writePart(StringBuilder xml, Part parent, int depth) {
    Map<String, Object> values = new HashMap<>();
    COLUMNS.stream()
        .filter(column -> random.nextInt(5) > 0)
        .forEach(column -> values.put(column, value(column)));
    Part part = new Part(parts.size() + 1, parent, values);
    parts.add(part);
    xml.append("<part k='")
        .append(part.key())
        .append("' n='")
        .append(values.getOrDefault("n", ""))
        .append("'>");
    xml.append(element("price", values.get("price"))).append("<info>");
    xml.append(element("s", values.get("info_s")))
        .append(element("day", values.get("info_day")))
        .append("</info>");
    for (int children = depth < 3 ? random.nextInt(3) : 0; children > 0; children--) {
      boolean boxed = depth == 0 && children == 1 && random.nextBoolean();
      xml.append(boxed ? "<box>" : "");
      writePart(xml, part, depth + 1);
      xml.append(boxed ? "</box>" : "");
    }
    xml.append("</part>");
  }

  private String element(String local, Object value) {
    String name = random.nextInt(4) == 0 ? "x:" + local : local;
    String before = List.of("", "", " ", "<!-- --> <!-- -->").get(random.nextInt(4));
    return value == null ? "" : "<" + name + ">" + before + value + "</" + name + ">";
  }

  private Object value(String column) {
    return switch (column) {
      case "n" -> BigDecimal.valueOf(random.nextInt(200) - 20);
      case "price" -> BigDecimal.valueOf(random.nextInt(300) - 50, random.nextInt(3));
      case "info_day" -> LocalDate.of(1969, 11, 1).plusDays(random.nextInt(120));
      default ->
          WORDS.get(random.nextInt(WORDS.size()))
              + (random.nextBoolean() ? "" : random.nextInt(30));
    };
  }

  private Check check(String alias, int depth) {
    int kind = depth == 0 ? 3 : random.nextInt(5);
    if (kind >= 3) {
      return leaf(alias);
    }
    Check first = check(alias, depth - 1);
    if (kind == 0) {
      return new Check(
          "(NOT " + first.sql() + ")",
          first.truth().andThen(value -> value == null ? null : !value));
    }
    Check second = check(alias, depth - 1);
    Boolean decisive = kind == 1;
    return new Check(
        "(" + first.sql() + (decisive ? " OR " : " AND ") + second.sql() + ")",
        part -> {
          List<Boolean> both = Arrays.asList(first.truth().apply(part), second.truth().apply(part));
          if (both.contains(decisive)) {
            return decisive;
          }
          return both.contains(null) ? null : both.get(0);
        });
  }

  private Check leaf(String alias) {
    String column = COLUMNS.get(random.nextInt(COLUMNS.size()));
    String name = alias + "." + column;
    Object one = value(column.equals("n") && random.nextBoolean() ? "price" : column);
    Object other = value(column);
    String operator = OPERATORS.get(random.nextInt(OPERATORS.size()));
    return switch (random.nextInt(7)) {
      case 0 -> new Check("(" + name + " IS NULL)", part -> !part.values().containsKey(column));
      case 1 ->
          onValue(
              column,
              name + " IN (" + literal(one) + ", " + literal(other) + ")",
              value -> compare(value, one) == 0 || compare(value, other) == 0);
      case 2 ->
          onValue(
              column,
              name + " BETWEEN " + literal(one) + " AND " + literal(other),
              value -> compare(value, one) >= 0 && compare(value, other) <= 0);
      case 3 -> like(alias);
      default ->
          onValue(
              column,
              name + " " + operator + " " + literal(one),
              value -> holds(operator, compare(value, one)));
    };
  }

  private Check like(String alias) {
    List<String> pieces = List.of("%", "%", "_", "a", "b", " ", "1", "é");
    String pattern =
        Stream.generate(() -> pieces.get(random.nextInt(pieces.size())))
            .limit(3)
            .collect(Collectors.joining());
    String expression = pattern.replace("%", ".*").replace('_', '.');
    return onValue(
        "info_s",
        alias + ".info_s LIKE '" + pattern + "'",
        value -> ((String) value).matches(expression));
  }

  private static Check onValue(String column, String sql, Predicate<Object> test) {
    return new Check(
        "(" + sql + ")",
        part -> part.values().containsKey(column) ? test.test(part.values().get(column)) : null);
  }

  private static boolean holds(String operator, int order) {
    return operator.contains(order == 0 ? "=" : order < 0 ? "<" : ">");
  }

  private static int compare(Object first, Object second) {
    return first instanceof BigDecimal number
        ? number.compareTo((BigDecimal) second)
        : first.toString().compareTo(second.toString());
  }

  private static String literal(Object value) {
    if (value instanceof BigDecimal) {
      return value.toString();
    }
    return (value instanceof LocalDate ? "DATE '" : "'") + value + "'";
  }
}
