package org.oxql.print;

import com.google.common.base.CharMatcher;
import java.io.IOException;
import java.io.Writer;
import java.sql.SQLException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * CSV with a header and line feeds. NULL is an empty field and empty text is {@code ""}. Text that
 * a spreadsheet would run as a formula gets an apostrophe before it; numbers never do.
 */
public final class CsvPrinter implements Printer {
  private static final Pattern FORMULA = Pattern.compile("[\\t\\r]|[\\s\\p{Z}]*+[-+=@＝＋－＠]");
  private static final Pattern NUMBER = Pattern.compile("[-+]?\\d++([.,]\\d++)?([eE][-+]?\\d++)?");
  private static final CharMatcher NEEDS_QUOTES = CharMatcher.anyOf("\",;\t\r\n");

  private final Writer out;
  private final boolean guarded;
  private boolean atFieldStart;

  public CsvPrinter(Writer out, boolean guarded) {
    this.out = out;
    this.guarded = guarded;
  }

  @Override
  public void start(List<String> labels, List<Cell.Kind> kinds) throws IOException {
    out.write(labels.stream().map(label -> quote(guard(label))).collect(Collectors.joining(",")));
    out.write('\n');
  }

  @Override
  public void row(List<Cell> cells) throws SQLException, IOException {
    for (Cell cell : cells) {
      out.write(cell.column() > 1 ? "," : "");
      if (cell.isStreamed()) {
        atFieldStart = true;
        cell.stream(out, "\"", this::writePiece, "\"");
      } else {
        String text = cell.text();
        out.write(text == null ? "" : cell.kind() == Cell.Kind.TEXT ? quote(guard(text)) : text);
      }
    }
    out.write('\n');
  }

  @Override
  public void end() {}

  private void writePiece(String piece) throws IOException {
    out.write((atFieldStart ? guard(piece) : piece).replace("\"", "\"\""));
    atFieldStart = false;
  }

  private String guard(String text) {
    boolean runs = guarded && FORMULA.matcher(text).lookingAt() && !NUMBER.matcher(text).matches();
    return runs ? "'" + text : text;
  }

  private static String quote(String text) {
    boolean plain = !text.isEmpty() && NEEDS_QUOTES.matchesNoneOf(text);
    return plain ? text : '"' + text.replace("\"", "\"\"") + '"';
  }
}
