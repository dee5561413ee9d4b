package org.oxql.cli;

import com.google.common.escape.Escaper;
import com.google.common.escape.Escapers;
import java.io.IOException;
import java.io.Writer;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.oxql.print.Cell;
import org.oxql.print.Printer;

/** A JSON array with an object for each row, one to a line. */
final class JsonPrinter implements Printer {
  private static final Escaper ESCAPER = escaper();

  private final Writer out;
  private final List<String> keys = new ArrayList<>();
  private boolean empty = true;

  JsonPrinter(Writer out) {
    this.out = out;
  }

  private static Escaper escaper() {
    Escapers.Builder escapes = Escapers.builder();
    for (char control = 0; control < ' '; control++) {
      escapes.addEscape(control, "\\u" + HexFormat.of().toHexDigits(control));
    }
    return escapes
        .addEscape('"', "\\\"")
        .addEscape('\\', "\\\\")
        .addEscape('\n', "\\n")
        .addEscape('\r', "\\r")
        .addEscape('\t', "\\t")
        .build();
  }

  /** A label that repeats gets a number, since readers keep only one value of a key. */
  @Override
  public void start(List<String> labels, List<Cell.Kind> kinds) throws IOException {
    Set<String> taken = new HashSet<>(labels);
    Set<String> seen = new HashSet<>();
    for (String label : labels) {
      String key = label;
      if (!seen.add(label)) {
        for (int number = 2; !taken.add(key); number++) {
          key = label + "_" + number;
        }
      }
      keys.add(quote(key));
    }
    out.write('[');
  }

  @Override
  public void row(List<Cell> cells) throws SQLException, IOException {
    out.write(empty ? "\n  {" : ",\n  {");
    empty = false;
    for (Cell cell : cells) {
      out.write((cell.column() > 1 ? ", " : "") + keys.get(cell.column() - 1) + ": ");
      if (!cell.isStreamed()) {
        out.write(literal(cell.text(), cell.kind()));
      } else if (!cell.stream(out, "\"", piece -> out.write(ESCAPER.escape(piece)), "\"")) {
        out.write("null");
      }
    }
    out.write('}');
  }

  @Override
  public void end() throws IOException {
    out.write(empty ? "]\n" : "\n]\n");
  }

  private static String literal(@Nullable String text, Cell.Kind kind) {
    if (text == null) {
      return "null";
    }
    boolean bare = kind != Cell.Kind.TEXT && !text.equals("NaN") && !text.endsWith("Infinity");
    return bare ? text : quote(text);
  }

  private static String quote(String text) {
    return '"' + ESCAPER.escape(text) + '"';
  }
}
