package org.oxql.adapter.table;

import org.apache.calcite.rel.type.RelDataType;
import org.oxql.adapter.sql.SqlTypes;

/**
 * One column of a table.
 *
 * @param precision the digits of a DECIMAL or the length of a VARCHAR that has one, or else 0
 * @param scale the fraction digits of a DECIMAL, or else 0
 * @param remarks what the column holds; for an inferred column, its XML path
 * @param hidden whether only a query that names it gets it, and neither {@code *} nor a catalogue
 */
public record ColumnDescription(
    String name,
    ColumnType type,
    int precision,
    int scale,
    boolean nullable,
    String remarks,
    boolean hidden) {

  public ColumnDescription(
      String name, ColumnType type, int precision, int scale, boolean nullable, String remarks) {
    this(name, type, precision, scale, nullable, remarks, false);
  }

  public static ColumnDescription required(String name, ColumnType type, String remarks) {
    return new ColumnDescription(name, type, 0, 0, false, remarks);
  }

  public static ColumnDescription optional(String name, ColumnType type, String remarks) {
    return new ColumnDescription(name, type, 0, 0, true, remarks);
  }

  /** The column's type as a plan has it. */
  public RelDataType sqlType() {
    return SqlTypes.nullable(type.sqlType(precision, scale), nullable);
  }
}
