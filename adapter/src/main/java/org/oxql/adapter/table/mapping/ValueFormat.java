package org.oxql.adapter.table.mapping;

import org.oxql.adapter.table.ColumnType;

/** The SQL type that the text of some nodes is read as. */
public record ValueFormat(ColumnType type, int precision, int scale) {
  public static final ValueFormat TEXT = of(ColumnType.VARCHAR);

  static final int MOST_DIGITS = 38;

  static ValueFormat of(ColumnType type) {
    return new ValueFormat(type, 0, 0);
  }

  /** The type as SQL writes it. */
  @Override
  public String toString() {
    return type == ColumnType.DECIMAL
        ? "DECIMAL(" + precision + ", " + scale + ")"
        : type.sqlName();
  }
}
