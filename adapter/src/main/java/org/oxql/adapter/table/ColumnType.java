package org.oxql.adapter.table;

import java.sql.Types;

/** The SQL types of stored columns, each with the Java class that holds its values in a row. */
public enum ColumnType {
  /** Held as a {@code String}. */
  VARCHAR(Types.VARCHAR),
  /** Held as an {@code Integer}. */
  INTEGER(Types.INTEGER),
  /** Held as a {@code Long}. */
  BIGINT(Types.BIGINT),
  /** Held as a {@code BigDecimal} with the column's scale. */
  DECIMAL(Types.DECIMAL),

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
    return this != BLOB && this != XML && this != OTHER;
  }
}
