package org.oxql.cli;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Ascii;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.oxql.print.Cell;
import org.oxql.print.Printer;

/**
 * An aligned table. Only a page of rows is held at a time: the first sets the columns' widths, and
 * a later one that needs more room widens them under a new heading.
 */
final class TablePrinter implements Printer {
  private static final int PAGE_ROWS = 1_000;
  private static final int PAGE_CHARACTERS = 2_000_000;
  private static final int LONGEST_VALUE = 1_000_000;
  private static final int WIDEST_PADDING = 200;
  private static final int NARROWEST_WRAP = 10;
  private static final String BAR = " | ";

  private final Streams streams;
  private final int screenWidth;
  private final List<List<List<String>>> page = new ArrayList<>();
  private List<List<String>> heading = List.of();
  private List<Cell.Kind> kinds = List.of();
  private int[] wanted = {};
  private int[] widths = {};
  private long pageCharacters;
  private boolean anyCut;

  /** Wraps values to fit {@code screenWidth}, unless that is 0. */
  TablePrinter(Streams streams, int screenWidth) {
    this.streams = streams;
    this.screenWidth = screenWidth;
  }

  @Override
  public void start(List<String> labels, List<Cell.Kind> kinds) {
    this.kinds = kinds;
    wanted = new int[labels.size()];
    heading = measure(labels);
  }

  @Override
  public void row(List<Cell> cells) throws SQLException, IOException {
    List<String> values = new ArrayList<>();
    for (Cell cell : cells) {
      values.add(cell.isStreamed() ? beginning(cell) : requireNonNullElse(cell.text(), "NULL"));
    }
    page.add(measure(values));
    if (page.size() >= PAGE_ROWS || pageCharacters >= PAGE_CHARACTERS) {
      printPage();
    }
  }

  @Override
  public void end() throws IOException {
    printPage();
    if (anyCut) {
      streams.note(
          "Warning: Very long values were cut at '...'. The other formats print them whole.");
    }
  }

  private String beginning(Cell cell) throws SQLException, IOException {
    StringBuilder text = new StringBuilder();
    if (!cell.stream(piece -> text.append(text.length() > LONGEST_VALUE ? "" : piece))) {
      return "NULL";
    }
    anyCut |= text.length() > LONGEST_VALUE;
    return Ascii.truncate(text, LONGEST_VALUE, "...");
  }

  /** Splits values into lines, and notes how wide they are. */
  private List<List<String>> measure(List<String> values) {
    List<List<String>> row = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      List<String> lines = values.get(i).lines().map(Display::printable).toList();
      for (String line : lines) {
        wanted[i] = Math.max(wanted[i], Math.min(Display.width(line), WIDEST_PADDING));
      }
      pageCharacters += values.get(i).length();
      row.add(lines);
    }
    return row;
  }

  private void printPage() throws IOException {
    int[] fitted = fit();
    if (!Arrays.equals(fitted, widths)) {
      streams.out().write(widths.length == 0 ? "" : "\n");
      widths = fitted;
      print(heading);
      streams
          .out()
          .write(
              Arrays.stream(widths)
                  .mapToObj("-"::repeat)
                  .collect(Collectors.joining("-+-", "", "\n")));
    }
    for (List<List<String>> row : page) {
      print(row);
    }
    page.clear();
    pageCharacters = 0;
    streams.out().flush();
  }

  /** Narrows the widest columns until the table fits the screen. Numbers are never broken. */
  private int[] fit() {
    int room = screenWidth - BAR.length() * (wanted.length - 1);
    int[] fitted = wanted.clone();
    for (int limit = WIDEST_PADDING;
        screenWidth > 0 && limit >= NARROWEST_WRAP && Arrays.stream(fitted).sum() > room;
        limit--) {
      for (int i = 0; i < fitted.length; i++) {
        fitted[i] = kinds.get(i) == Cell.Kind.NUMBER ? fitted[i] : Math.min(fitted[i], limit);
      }
    }
    return fitted;
  }

  private void print(List<List<String>> row) throws IOException {
    List<List<String>> cells = new ArrayList<>();
    for (int i = 0; i < row.size(); i++) {
      int width = widths[i];
      cells.add(
          screenWidth == 0
              ? row.get(i)
              : row.get(i).stream().flatMap(line -> Display.wrap(line, width).stream()).toList());
    }
    int height = Math.max(1, cells.stream().mapToInt(List::size).max().orElse(0));
    for (int line = 0; line < height; line++) {
      StringJoiner text = new StringJoiner(BAR);
      for (int i = 0; i < cells.size(); i++) {
        String part = line < cells.get(i).size() ? cells.get(i).get(line) : "";
        boolean right = kinds.get(i) == Cell.Kind.NUMBER;
        text.add(right ? Display.padLeft(part, widths[i]) : Display.padRight(part, widths[i]));
      }
      streams.out().write(text.toString().stripTrailing() + "\n");
    }
  }
}
