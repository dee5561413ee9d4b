package org.oxql.adapter.table;

import java.sql.Types;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.type.SqlTypeName;
import org.oxql.adapter.sql.SqlTypes;

/** The SQL types of stored columns, each with the Java class that holds its values in a row. */
public enum ColumnType {
  /** Held as a {@code String}. */
  VARCHAR(Types.VARCHAR),
  /** Held as a {@code Short}. */
  SMALLINT(Types.SMALLINT),
  /** Held as an {@code Integer}. */
  INTEGER(Types.INTEGER),
  /** Held as a {@code Long}. */
  BIGINT(Types.BIGINT),
  /** Held as a {@code BigDecimal} with the column's scale. */
  DECIMAL(Types.DECIMAL),
  /** Held as a {@code Float}. */
  REAL(Types.REAL),
  /** Held as a {@code Double}. */
  DOUBLE(Types.DOUBLE),
  /** Held as an {@code Integer}, the milliseconds since midnight. */
  TIME(Types.TIME),

  /** Held as an {@code Integer}, the days since 1970. */
  DATE(Types.DATE),
  /** Held as a {@code Long}, the milliseconds since 1970. */
  TIMESTAMP(Types.TIMESTAMP),
  /** Held as a {@code Boolean}. */
  BOOLEAN(Types.BOOLEAN),
  /** Held as a {@code ByteString}. */
  BLOB(Types.BLOB),
  /** Held as an {@code XmlValue}. */
  XML(Types.SQLXML),
  /** Any other type of a computed column, whose values a scan only hands on. */
  OTHER(Types.OTHER);

  private final int jdbcType;

  ColumnType(int jdbcType) {
    this.jdbcType = jdbcType;
  }

  public int jdbcType() {
    return jdbcType;
  }

  public String sqlName() {
    return name();
  }

  /** Whether a scan can compare values of this type exactly as SQL does. */
  public boolean isComparable() {
    return switch (this) {
      case VARCHAR, SMALLINT, INTEGER, BIGINT, DECIMAL, DATE, TIMESTAMP, BOOLEAN -> true;
      case REAL, DOUBLE, TIME, BLOB, XML, OTHER -> false;
    };
  }

  /** The type as a plan has it, without NULL. A VARCHAR of precision 0 has no limit. */
  public RelDataType sqlType(int precision, int scale) {
    return switch (this) {
      case DECIMAL -> SqlTypes.SHARED.createSqlType(SqlTypeName.DECIMAL, precision, scale);
      case VARCHAR ->
          precision > 0
              ? SqlTypes.SHARED.createSqlType(SqlTypeName.VARCHAR, precision)
              : SqlTypes.of(SqlTypeName.VARCHAR);
      case BLOB -> SqlTypes.of(SqlTypeName.VARBINARY);
      case XML, OTHER -> SqlTypes.of(SqlTypeName.OTHER);
      case SMALLINT, INTEGER, BIGINT, REAL, DOUBLE, DATE, TIME, TIMESTAMP, BOOLEAN ->
          SqlTypes.of(SqlTypeName.valueOf(name()));
    };
  }
}
