package org.oxql.cli;

import java.io.IOException;
import java.io.Writer;
import java.sql.SQLException;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.xerces.util.XMLChar;
import org.oxql.print.Cell;
import org.oxql.print.Printer;
import org.oxql.storage.document.XmlSerializer;

/**
 * A {@code result} document with a {@code row} for each row and an element for each value that is
 * not NULL. XML values are embedded as they are.
 */
final class XmlPrinter implements Printer {
  private static final Pattern FORBIDDEN =
      Pattern.compile("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\x{FFFE}\\x{FFFF}]");

  private final Writer out;
  private List<String> names = List.of();

  XmlPrinter(Writer out) {
    this.out = out;
  }

  /** Writes what a name cannot hold as {@code _x0020_}, as SQL/XML does. */
  private static String elementName(String label) {
    StringBuilder name = new StringBuilder();
    label
        .codePoints()
        .forEach(
            character -> {
              boolean fits =
                  name.isEmpty() ? XMLChar.isNCNameStart(character) : XMLChar.isNCName(character);
              name.append(fits ? Character.toString(character) : "_x%04X_".formatted(character));
            });
    return name.isEmpty() ? "_" : name.toString();
  }

  @Override
  public void start(List<String> labels, List<Cell.Kind> kinds) throws IOException {
    names = labels.stream().map(XmlPrinter::elementName).toList();
    out.write("<result>\n");
  }

  @Override
  public void row(List<Cell> cells) throws SQLException, IOException {
    out.write("  <row>");
    for (Cell cell : cells) {
      String name = names.get(cell.column() - 1);
      String before = "<" + name + ">";
      String after = "</" + name + ">";
      if (cell.isStreamed()) {
        cell.stream(out, before, out::write, after);
      } else {
        String text = cell.text();
        out.write(text == null ? "" : before + escape(text, name) + after);
      }
    }
    out.write("</row>\n");
  }

  @Override
  public void end() throws IOException {
    out.write("</result>\n");
  }

  private static String escape(String text, String name) throws IOException {
    if (FORBIDDEN.matcher(text).find()) {
      throw new IOException(
          "A value of " + name + " has a character that XML does not allow. Use --format json.");
    }
    return XmlSerializer.escapeText(text);
  }
}
