package org.oxql.print;

import java.io.IOException;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** Prints one result, row by row. */
public interface Printer {
  void start(List<String> labels, List<Cell.Kind> kinds) throws IOException;

  void row(List<Cell> cells) throws SQLException, IOException;

  void end() throws IOException;

  /** Prints all rows and returns their number. */
  default long print(ResultSet rows) throws SQLException, IOException {
    ResultSetMetaData columns = rows.getMetaData();
    List<String> labels = new ArrayList<>();
    List<Cell> cells = new ArrayList<>();
    for (int i = 1; i <= columns.getColumnCount(); i++) {
      labels.add(columns.getColumnLabel(i));
      cells.add(new Cell(rows, i, Cell.Kind.of(columns.getColumnType(i))));
    }
    start(labels, cells.stream().map(Cell::kind).toList());
    long count = 0;
    for (; rows.next(); count++) {
      row(cells);
    }
    end();
    return count;
  }
}
