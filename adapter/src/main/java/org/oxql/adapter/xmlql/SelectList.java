package org.oxql.adapter.xmlql;

import static java.util.Objects.requireNonNull;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * The columns that the templates read, and the statement that gives them. The rows of several
 * blocks are a union, sorted so that each comes after the row that it is nested in. Unlike a chain
 * of left joins, that does not multiply the rows of two selects that stand side by side.
 */
final class SelectList {
  private final Map<Output, Integer> places = new LinkedHashMap<>();
  private final List<String> names = new ArrayList<>();
  private final ColumnNames unique = new ColumnNames();

  private record Output(int block, Sql value) {}

  /** The place of the column that holds a value in the rows of a block. */
  int column(Block block, Sql value, String label) {
    return places.computeIfAbsent(
        new Output(block.number(), value),
        same -> {
          names.add(unique.take(label));
          return names.size() - 1;
        });
  }

  /** The number of columns; in a union, the number of the row's block follows them. */
  int size() {
    return names.size();
  }

  boolean reads(Block block) {
    return places.keySet().stream().anyMatch(output -> output.block() == block.number());
  }

  /** The statement for one block, whose rows are the last of the subqueries or else constant. */
  String single(Block block, List<Subquery> subqueries) {
    List<String> list = new ArrayList<>();
    places.forEach((output, place) -> list.add(output.value() + " AS " + names.get(place)));
    return with(subqueries.subList(0, Math.max(0, subqueries.size() - 1)))
        + block.rows().select(list)
        + (block.order().isEmpty() ? "" : "\nORDER BY " + String.join(", ", block.order()));
  }

  String union(Block root, List<Block> blocks, List<Subquery> subqueries) {
    String blockName = unique.take("block");
    Map<Block, String> rowNames = new LinkedHashMap<>();
    nameRows(root, rowNames);
    List<String> branches = new ArrayList<>();
    for (Block block : blocks) {
      List<String> list = new ArrayList<>();
      places.forEach((output, place) -> list.add(value(block, output) + " AS " + names.get(place)));
      list.add(block.number() + " AS " + blockName);
      rowNames.forEach(
          (other, name) -> list.add(Objects.toString(block.rowIn(other), "0") + " AS " + name));
      branches.add(
          block.number() == 0
              ? block.rows().select(list)
              : "SELECT " + String.join(", ", list) + "\nFROM " + block.rows().name());
    }
    return with(subqueries)
        + String.join("\nUNION ALL\n", branches)
        + "\nORDER BY "
        + String.join(", ", rowNames.values());
  }

  /** A later select is an earlier key: the rows before it have 0 there, and so come first. */
  private void nameRows(Block block, Map<Block, String> rowNames) {
    for (Block inner : Lists.reverse(block.inner())) {
      rowNames.put(inner, unique.take("row_" + inner.number()));
      nameRows(inner, rowNames);
    }
  }

  private String value(Block block, Output output) {
    Sql value = output.value();
    if (output.block() != block.number()) {
      return "CAST(NULL AS " + value.type() + ")";
    }
    String label = CharMatcher.is('"').trimFrom(names.get(requireNonNull(places.get(output))));
    return value.tables().isEmpty() ? value.text() : block.rows().export(value, label).text();
  }

  private static String with(List<Subquery> subqueries) {
    return subqueries.isEmpty()
        ? ""
        : subqueries.stream()
            .map(Subquery::definition)
            .collect(Collectors.joining(",\n\n", "WITH ", "\n\n"));
  }
}
