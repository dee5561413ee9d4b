package org.oxql.server.console;

import java.sql.Blob;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.XmlValue;

/** A page of a result, as text. Of a long value only the start is read. */
record Grid(List<Heading> columns, List<List<@Nullable String>> rows, boolean more) {
  private static final int MOST_ROWS = 100;
  private static final int MOST_CHARACTERS = 1_000_000;
  private static final int LONGEST_CELL = 2000;

  /** A value that stands alone, such as a plan or a constructed document, gets more room. */
  private static final int LONGEST_SOLE_CELL = 50_000;

  record Heading(String label, String type) {}

  static Grid read(ResultSet result, long offset) throws SQLException {
    ResultSetMetaData metaData = result.getMetaData();
    List<Heading> columns = new ArrayList<>();
    for (int i = 1; i <= metaData.getColumnCount(); i++) {
      columns.add(new Heading(metaData.getColumnLabel(i), metaData.getColumnTypeName(i)));
    }
    boolean more = result.next();
    for (long skipped = 0; more && skipped < offset; skipped++) {
      more = result.next();
    }
    List<List<@Nullable String>> rows = new ArrayList<>();
    long characters = 0;
    for (; more && rows.size() < MOST_ROWS && characters < MOST_CHARACTERS; more = result.next()) {
      int longest = columns.size() == 1 && rows.isEmpty() ? LONGEST_SOLE_CELL : LONGEST_CELL;
      List<@Nullable String> row = new ArrayList<>();
      for (int i = 1; i <= columns.size(); i++) {
        String cell = cell(result, i, metaData.getColumnType(i), longest);
        characters += cell == null ? 0 : cell.length();
        row.add(cell);
      }
      rows.add(row);
    }
    return new Grid(columns, rows, more);
  }

  private static @Nullable String cell(ResultSet row, int column, int type, int longest)
      throws SQLException {
    if (type == Types.BLOB) {
      Blob bytes = row.getBlob(column);
      return bytes == null ? null : String.format(Locale.ROOT, "(%,d bytes)", bytes.length());
    }
    String text =
        type == Types.SQLXML ? start(Queries.xml(row, column), longest) : row.getString(column);
    return text == null ? null : Token.shorten(text, longest);
  }

  private static @Nullable String start(@Nullable XmlValue value, int longest) {
    if (value == null) {
      return null;
    }
    Start start = new Start(longest + 1);
    try {
      value.writeTo(start);
    } catch (Start.Full full) {
      // The rest of the value is not wanted.
    }
    return start.text.toString();
  }

  /** Keeps the first characters that are written to it, and then stops the writer. */
  private static final class Start implements Appendable {
    private static final class Full extends RuntimeException {
      private static final long serialVersionUID = 1;
    }

    private final StringBuilder text = new StringBuilder();
    private final int most;

    Start(int most) {
      this.most = most;
    }

    @Override
    public Appendable append(CharSequence piece) {
      return append(piece, 0, piece.length());
    }

    @Override
    public Appendable append(CharSequence piece, int start, int end) {
      text.append(piece, start, Math.min(end, start + most - text.length()));
      if (text.length() == most) {
        throw new Full();
      }
      return this;
    }

    @Override
    public Appendable append(char character) {
      return append(String.valueOf(character));
    }
  }
}
