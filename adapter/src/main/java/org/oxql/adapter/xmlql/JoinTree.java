package org.oxql.adapter.xmlql;

import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The FROM and WHERE of one select. The planner keeps joins as they are written, so they are
 * written smallest result first: a value join then comes before the product of two lists that only
 * share a parent.
 */
final class JoinTree {
  /** Guesses at the share of rows that pass a test. */
  static final double FEW = 0.02;

  static final double MANY = 0.5;

  private final List<Part> tables = new ArrayList<>();
  private final List<Filter> filters = new ArrayList<>();

  /** Tables that are joined already. */
  record Part(String text, Set<String> aliases, double rows, boolean isJoin) {}

  private record Filter(Sql condition, double share) {}

  void add(String alias, String text, double rows, boolean isJoin) {
    tables.add(new Part(text, Set.of(alias), Math.max(1, rows), isJoin));
  }

  void require(Sql condition, double share) {
    filters.add(new Filter(condition, share));
  }

  /** Values may repeat, so a join on them is taken to give more rows than one on a key. */
  void requireEqual(Sql condition) {
    double largest =
        tables.stream()
            .filter(table -> condition.tables().containsAll(table.aliases()))
            .mapToDouble(Part::rows)
            .max()
            .orElse(1);
    require(condition, condition.tables().size() > 1 ? 1 / Math.sqrt(largest + 1) : FEW);
  }

  /** The text of both clauses, with a guess at the number of rows. */
  Part build() {
    List<Part> parts = new ArrayList<>();
    for (Part table : tables) {
      double rows = table.rows() * share(within(filters, table.aliases()));
      parts.add(new Part(table.text(), table.aliases(), Math.max(1, rows), table.isJoin()));
    }
    List<Filter> pending = new ArrayList<>();
    List<Filter> local = new ArrayList<>();
    filters.forEach(each -> (each.condition().tables().size() > 1 ? pending : local).add(each));
    while (parts.size() > 1) {
      joinBestPair(parts, pending);
    }
    Part all = parts.isEmpty() ? new Part("(VALUES (1))", Set.of(), 1, false) : parts.get(0);
    String where = local.isEmpty() ? "" : "\nWHERE " + conjunction(local, "\n  AND ");
    return new Part("FROM " + all.text() + where, all.aliases(), all.rows(), all.isJoin());
  }

  private static void joinBestPair(List<Part> parts, List<Filter> pending) {
    Map<List<Integer>, Double> sizes = new LinkedHashMap<>();
    for (Filter filter : pending) {
      List<Integer> pair =
          IntStream.range(0, parts.size())
              .filter(
                  i -> !Collections.disjoint(parts.get(i).aliases(), filter.condition().tables()))
              .boxed()
              .toList();
      if (pair.size() == 2) {
        double product = parts.get(pair.get(0)).rows() * parts.get(pair.get(1)).rows();
        sizes.put(pair, sizes.getOrDefault(pair, product) * filter.share());
      }
    }
    List<Integer> best =
        sizes.entrySet().stream()
            .min(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .orElse(List.of(0, 1));
    Part right = parts.remove(best.get(1).intValue());
    parts.set(best.get(0), join(parts.get(best.get(0)), right, pending));
  }

  private static Part join(Part first, Part second, List<Filter> pending) {
    // Joins commute, and a single table reads better on the right than a join in parentheses.
    Part left = second.isJoin() && !first.isJoin() ? second : first;
    Part right = second.isJoin() && !first.isJoin() ? first : second;
    Set<String> aliases = Sets.union(left.aliases(), right.aliases()).immutableCopy();
    List<Filter> on = within(pending, aliases);
    pending.removeAll(on);
    String operand = right.isJoin() ? "(" + right.text().replace("\n", "\n  ") + ")" : right.text();
    String text =
        on.isEmpty()
            ? left.text() + "\n  CROSS JOIN " + operand
            : left.text() + "\n  JOIN " + operand + " ON " + conjunction(on, " AND ");
    return new Part(text, aliases, Math.max(1, left.rows() * right.rows() * share(on)), true);
  }

  private static List<Filter> within(List<Filter> filters, Set<String> aliases) {
    return filters.stream().filter(each -> aliases.containsAll(each.condition().tables())).toList();
  }

  private static double share(List<Filter> filters) {
    return filters.stream().mapToDouble(Filter::share).reduce(1, (a, b) -> a * b);
  }

  private static String conjunction(List<Filter> filters, String separator) {
    return Sql.chain(separator, Lists.transform(filters, Filter::condition)).text();
  }
}
