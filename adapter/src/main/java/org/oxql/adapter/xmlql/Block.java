package org.oxql.adapter.xmlql;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The rows for which one template is filled: those of a select, for all rows of the select around
 * it. Block 0 stands for the query as a whole, and has one row.
 */
final class Block {
  private final int number;
  private final @Nullable Block outer;
  private final Subquery rows;
  private final Scalars scalars;
  private final List<String> order;
  private final Size size;
  private final List<Block> inner = new ArrayList<>();

  /** A guess at its rows, and the number of tables that are read for them. */
  private record Size(double rows, int tables) {}

  private Block(
      int number,
      @Nullable Block outer,
      Subquery rows,
      Scalars scalars,
      List<String> order,
      Size size) {
    this.number = number;
    this.outer = outer;
    this.rows = rows;
    this.scalars = scalars;
    this.order = order;
    this.size = size;
  }

  static Block root(QueryText text) {
    Scalars scalars = Scalars.withoutAggregates(new Variables(text), text, "outside a select");
    Subquery rows = new Subquery("rows_0", () -> "FROM (VALUES (1))");
    return new Block(0, null, rows, scalars, List.of(), new Size(1, 0));
  }

  int number() {
    return number;
  }

  Subquery rows() {
    return rows;
  }

  /** Translates what may be computed from one of its rows. */
  Scalars scalars() {
    return scalars;
  }

  /** The keys that its rows are sorted by, which tell any two of them apart. */
  List<String> order() {
    return order;
  }

  /** The blocks of the selects directly in its template. */
  List<Block> inner() {
    return inner;
  }

  /** For a row of this block, the number of the row of {@code block} that it belongs to. */
  @Nullable Sql rowIn(Block block) {
    Sql row = null;
    if (block.number == number) {
      row = rowNumber(order);
    } else if (outer != null) {
      row = outer.rowIn(block);
    }
    return row == null ? null : rows.export(row, "row_" + block.number);
  }

  /** The block of a select in this one's template. */
  Block nest(Item.Select select, int number, Surroundings surroundings) {
    int tablesBefore = surroundings.tables();
    surroundings.countTables(size.tables() + 1, select.offset());
    Variables variables = scalars.variables().nested(rows);
    Sql outerRow = outer == null ? null : rowIn(this);
    JoinTree joins = new JoinTree();
    if (outerRow != null) {
      joins.add(rows.name(), rows.name(), size.rows(), false);
    }
    Patterns patterns = new Patterns(surroundings, joins, variables);
    Scalars result = Scalars.withoutAggregates(variables, surroundings.text(), "in WHERE");
    addConditions(select.conditions(), patterns, result, joins);
    JoinTree.Part matches = joins.build();
    String clauses = matches.text();
    List<String> defaultOrder = patterns.order();
    if (select.isGrouped()) {
      Groups groups = new Groups(surroundings, number, clauses, variables);
      surroundings.countTables(size.tables(), select.offset());
      boolean hasKeys = !select.groupKeys().isEmpty();
      clauses = "FROM " + (outerRow == null ? groups.name() : joinTo(groups, outerRow, hasKeys));
      result = new Scalars(variables.grouped(keys(select, groups, result)), groups::aggregate);
      defaultOrder = hasKeys ? List.of(groups.first(rowNumber(defaultOrder)).text()) : List.of();
    }
    Block block =
        new Block(
            number,
            this,
            surroundings.subquery("rows_" + number, Suppliers.ofInstance(clauses)),
            result,
            order(outerRow, select.sortKeys(), result, defaultOrder),
            new Size(matches.rows(), surroundings.tables() - tablesBefore));
    inner.add(block);
    return block;
  }

  /** Patterns go first, since a predicate may be written before its variables are bound. */
  private static void addConditions(
      List<Condition> conditions, Patterns patterns, Scalars scalars, JoinTree joins) {
    for (Condition condition : conditions) {
      if (condition instanceof Condition.Match match) {
        patterns.add(match);
      }
    }
    conditions.forEach(condition -> addPredicate(condition, scalars, joins));
  }

  private static void addPredicate(Condition condition, Scalars scalars, JoinTree joins) {
    if (condition instanceof Condition.Junction all && all.operator().equals("AND")) {
      all.operands().forEach(operand -> addPredicate(operand, scalars, joins));
    } else if (condition instanceof Condition.Comparison test && test.operator().equals("=")) {
      joins.requireEqual(scalars.predicate(condition));
    } else if (!(condition instanceof Condition.Match)) {
      joins.require(scalars.predicate(condition), JoinTree.MANY);
    }
  }

  /** Without keys there is one group for each row of this block, even if nothing matched. */
  private String joinTo(Groups groups, Sql row, boolean hasKeys) {
    return "%s\n  %sJOIN %s ON %s = %s"
        .formatted(
            rows.name(), hasKeys ? "" : "LEFT ", groups.name(), groups.key(row, "outer_row"), row);
  }

  private static Map<String, Binding> keys(Item.Select select, Groups groups, Scalars matched) {
    Map<String, Binding> keys = new HashMap<>();
    for (Value.Variable key : select.groupKeys()) {
      keys.put(key.name(), Binding.of(groups.key(matched.value(key), key.name())));
    }
    return keys;
  }

  private static List<String> order(
      @Nullable Sql outerRow, List<Item.SortKey> keys, Scalars scalars, List<String> defaultOrder) {
    Map<String, String> directions = new LinkedHashMap<>();
    if (outerRow != null) {
      directions.put(outerRow.text(), "");
    }
    for (Item.SortKey key : keys) {
      Sql value = scalars.value(key.value());
      // A constant orders nothing, and SQL would take a number for the place of a column.
      if (!value.tables().isEmpty()) {
        directions.putIfAbsent(
            value.asSortKey().text(), key.descending() ? " DESC NULLS LAST" : " NULLS LAST");
      }
    }
    defaultOrder.forEach(key -> directions.put(key, ""));
    return directions.entrySet().stream().map(key -> key.getKey() + key.getValue()).toList();
  }

  private static Sql rowNumber(List<String> order) {
    return Sql.of(
        Sql.Type.BIGINT,
        order.isEmpty() ? "1" : "ROW_NUMBER() OVER (ORDER BY " + String.join(", ", order) + ")");
  }
}
