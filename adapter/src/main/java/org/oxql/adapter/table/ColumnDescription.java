package org.oxql.adapter.table;

/**
 * One column of a table.
 *
 * @param precision the digits of a DECIMAL, or else 0
 * @param scale the fraction digits of a DECIMAL, or else 0
 * @param remarks what the column holds; for an inferred column, its XML path
 */
public record ColumnDescription(
    String name, ColumnType type, int precision, int scale, boolean nullable, String remarks) {

  public static ColumnDescription required(String name, ColumnType type, String remarks) {
    return new ColumnDescription(name, type, 0, 0, false, remarks);
  }

  public static ColumnDescription optional(String name, ColumnType type, String remarks) {
    return new ColumnDescription(name, type, 0, 0, true, remarks);
  }
}
