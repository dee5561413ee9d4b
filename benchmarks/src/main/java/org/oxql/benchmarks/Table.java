package org.oxql.benchmarks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/** A table of results, printed as Markdown. */
final class Table {
  private final List<String> lines = new ArrayList<>();

  Table(String title, List<String> headings) {
    lines.add("\n### " + title + "\n");
    add(headings);
    add(Collections.nCopies(headings.size(), "---"));
  }

  /** Doubles are shown with three significant digits. */
  void add(List<?> cells) {
    lines.add(
        cells.stream()
            .map(cell -> cell instanceof Double number ? format(number) : cell.toString())
            .collect(Collectors.joining(" | ", "| ", " |")));
  }

  static String format(double number) {
    return Double.isFinite(number)
        ? BigDecimal.valueOf(number).round(new MathContext(3)).toPlainString()
        : "-";
  }

  void print() {
    lines.forEach(System.out::println);
  }
}
