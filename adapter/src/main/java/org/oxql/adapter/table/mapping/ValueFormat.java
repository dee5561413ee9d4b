package org.oxql.adapter.table.mapping;

import org.apache.calcite.rel.type.RelDataType;
import org.oxql.adapter.sql.SqlTypes;
import org.oxql.adapter.table.ColumnType;

/** The SQL type that the text of some nodes is read as. A VARCHAR of precision 0 has no limit. */
public record ValueFormat(ColumnType type, int precision, int scale) {
  public static final ValueFormat TEXT = of(ColumnType.VARCHAR);

  public static final int MOST_DIGITS = 38;

  public static ValueFormat of(ColumnType type) {
    return new ValueFormat(type, 0, 0);
  }

  public RelDataType sqlType() {
    return type.sqlType(precision, scale);
  }

  /** The type as SQL writes it. */
  @Override
  public String toString() {
    return precision == 0 ? type.sqlName() : SqlTypes.spell(sqlType());
  }
}
