package org.oxql.adapter.table.doubt;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.select.SheetGap;
import org.oxql.adapter.table.mapping.Doubt;
import org.oxql.adapter.table.mapping.GivenNames;
import org.oxql.adapter.table.mapping.InferredTable;
import org.oxql.adapter.table.shape.SqlText;
import org.oxql.storage.StoredCollection;
import org.oxql.storage.index.NodePath;

/** Finds the tables of spreadsheet cells whose rows are not the cells one by one. */
final class SheetDoubts {
  /** The last cell up to this one that gives its column. */
  private static final String ANCHOR = "(. | preceding-sibling::*)[@Index][last()]";

  /** A column that says what the format leaves unsaid, and its path, which names {@code key}. */
  private record Cure(SheetGap gap, String column, String type, String path, String key) {}

  private static final List<Cure> CURES =
      List.of(
          new Cure(
              SheetGap.XML_CELLS,
              "column_number",
              "INTEGER",
              ("sum(A/@Index) + not(A) + count(preceding-sibling::*) + sum(preceding-sibling::*/@MergeAcross)"
                      + " - count(A/preceding-sibling::*) - sum(A/preceding-sibling::*/@MergeAcross)")
                  .replaceAll("\\bA\\b", ANCHOR),
              "Index"),
          new Cure(
              SheetGap.ODF_CELLS,
              "column_number",
              "INTEGER",
              "1 + count(preceding-sibling::*[not(@number-columns-repeated)]) + sum(preceding-sibling::*/@number-columns-repeated)",
              "number-columns-repeated"),
          new Cure(
              SheetGap.ODF_ROWS,
              "times",
              "INTEGER",
              "sum(@number-rows-repeated) + not(@number-rows-repeated)",
              "number-rows-repeated"),
          new Cure(
              SheetGap.XLSX_CELLS, "number", "DOUBLE", "self::*[not(@t) or @t = \"n\"]/v", "@t"));

  private SheetDoubts() {}

  static @Nullable Doubt find(StoredCollection collection, InferredTable table) {
    for (Cure cure : CURES) {
      NodePath mark = cure.gap().markAmong(table.paths(), collection.summary());
      if (mark != null
          && table.columns().stream()
              .noneMatch(column -> column.isEvaluated() && column.path().contains(cure.key()))) {
        String name = GivenNames.unused(cure.column(), table.columnNames());
        return new Doubt(
            collection.name(),
            table.name(),
            null,
            cure.gap().text() + ", so counting or adding up these rows may mislead.",
            mark.toString(),
            "%s ADD COLUMN %s %s PATH %s"
                .formatted(
                    SqlText.alterTable(collection.name(), table.name()),
                    name,
                    cure.type(),
                    SqlText.literal(cure.path())));
      }
    }
    return null;
  }
}
