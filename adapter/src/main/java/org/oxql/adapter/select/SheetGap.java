package org.oxql.adapter.select;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.path.tree.Expr;
import org.oxql.adapter.path.tree.Step;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.PathSummary;

/**
 * The ways in which spreadsheet formats leave out or fold cells, so that the third element of a row
 * is not its third column. A query that counts elements is then wrong with nothing to show it.
 */
public enum SheetGap {
  XML_CELLS(Uris.XML_SHEET, "Cell", "Index|MergeAcross", "Empty and merged cells are left out"),
  XML_ROWS(Uris.XML_SHEET, "Row", "Index|Span", "Empty rows are left out"),
  ODF_CELLS(
      Uris.ODF_TABLE,
      "table-cell",
      "number-columns-(repeated|spanned)",
      "One cell stands for number-columns-repeated equal ones, and merged ones have another name"),
  ODF_ROWS(
      Uris.ODF_TABLE,
      "table-row",
      "number-rows-repeated",
      "One row stands for number-rows-repeated equal ones"),
  XLSX_CELLS(
      Uris.XLSX,
      "c",
      "r",
      "Empty cells are left out, and the v of a text is its number among the shared strings");

  private static final class Uris {
    static final String XML_SHEET = "urn:schemas-microsoft-com:office:spreadsheet";
    static final String ODF_TABLE = "urn:oasis:names:tc:opendocument:xmlns:table:1.0";
    static final String XLSX = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
  }

  private final String namespace;
  private final String element;
  private final String attributes;
  private final String text;

  SheetGap(String namespace, String element, String attributes, String text) {
    this.namespace = namespace;
    this.element = element;
    this.attributes = attributes;
    this.text = text;
  }

  /** What the format does, as a sentence without its full stop. */
  public String text() {
    return text;
  }

  /** The path of an attribute that marks such a gap in one of these elements, if any has one. */
  public @Nullable NodePath markAmong(List<NodePath> paths, PathSummary summary) {
    return paths.stream()
        .filter(
            path ->
                path.name().local().equals(element) && path.name().namespace().equals(namespace))
        .flatMap(path -> summary.children(path).stream())
        .filter(
            child ->
                child.kind() == NodeKind.ATTRIBUTE
                    && child.name().local().matches(attributes)
                    && summary.statistics(child).count() > 0)
        .findFirst()
        .orElse(null);
  }

  /** Warns if a call picks cells or rows by their place, in a collection whose sheets have gaps. */
  static void review(CollectionReader reader, PathUse use) {
    PathSummary summary = reader.collection().summary();
    List<Step> counting =
        Stream.concat(Stream.of(use.query()), use.columns().stream())
            .flatMap(query -> steps(query.byLocalNames().expression()))
            .filter(Step::isPositional)
            .toList();
    for (SheetGap gap : values()) {
      boolean counts =
          counting.stream()
              .anyMatch(
                  step -> step.axis().isDownward() && gap.element.equals(step.test().local()));
      NodePath mark = counts ? gap.markAmong(summary.paths(), summary) : null;
      if (mark != null) {
        reader
            .work()
            .warn(
                "The place of a %s among its siblings is not its place in the sheet. %s, as %s shows. "
                    .formatted(gap.element, gap.text, mark));
      }
    }
  }

  private static Stream<Step> steps(Expr expression) {
    Stream<Step> own = expression instanceof Expr.Path path ? path.steps().stream() : Stream.of();
    return Stream.concat(own, expression.operands().stream().flatMap(SheetGap::steps));
  }
}
