package org.oxql.jdbc;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import java.math.BigDecimal;
import java.sql.Array;
import java.sql.Blob;
import java.sql.Date;
import java.sql.JDBCType;
import java.sql.SQLXML;
import java.sql.Time;
import java.sql.Timestamp;
import java.util.List;
import org.oxql.adapter.DataType;

/** What JDBC's metadata says about each type. */
final class SqlTypes {
  static final DataType BOOLEAN = type(JDBCType.BOOLEAN, 1, 0);
  static final DataType SMALLINT = type(JDBCType.SMALLINT, 5, 0);
  static final DataType INTEGER = type(JDBCType.INTEGER, 10, 0);

  /** Every type that a value can have, each at its greatest precision and scale. */
  static final List<DataType> ALL =
      List.of(
          DataType.VARCHAR,
          type(JDBCType.CHAR, 0, 0),
          BOOLEAN,
          type(JDBCType.TINYINT, 3, 0),
          SMALLINT,
          INTEGER,
          DataType.BIGINT,
          type(JDBCType.DECIMAL, 38, 38),
          type(JDBCType.REAL, 7, 0),
          type(JDBCType.DOUBLE, 15, 0),
          type(JDBCType.DATE, 10, 0),
          type(JDBCType.TIME, 12, 3),
          type(JDBCType.TIMESTAMP, 23, 3),
          type(JDBCType.VARBINARY, 0, 0),
          type(JDBCType.BLOB, 0, 0),
          type(JDBCType.ARRAY, 0, 0),
          DataType.XML);

  private SqlTypes() {}

  private static DataType type(JDBCType type, int precision, int scale) {
    return new DataType(type, type.getName(), precision, scale);
  }

  /** The type of a value that a session gave. */
  static DataType of(Object value) {
    Class<?> exposed = requireNonNull(Values.toJdbc(value)).getClass();
    return Lists.reverse(ALL).stream()
        .filter(type -> type.jdbcType() != JDBCType.CHAR)
        .filter(type -> javaClass(type.jdbcType()).isAssignableFrom(exposed))
        .findFirst()
        .orElse(DataType.VARCHAR);
  }

  static int code(DataType type) {
    return type.jdbcType().getVendorTypeNumber();
  }

  /** The class that {@code getObject} gives. */
  static Class<?> javaClass(JDBCType type) {
    return switch (type) {
      case BOOLEAN, BIT -> Boolean.class;
      case TINYINT, SMALLINT, INTEGER -> Integer.class;
      case BIGINT -> Long.class;
      case DECIMAL, NUMERIC -> BigDecimal.class;
      case REAL -> Float.class;
      case FLOAT, DOUBLE -> Double.class;
      case DATE -> Date.class;
      case TIME -> Time.class;
      case TIMESTAMP -> Timestamp.class;
      case BINARY, VARBINARY, LONGVARBINARY -> byte[].class;
      case BLOB -> Blob.class;
      case ARRAY -> Array.class;
      case SQLXML -> SQLXML.class;
      default -> String.class;
    };
  }

  static boolean isNumber(DataType type) {
    return Number.class.isAssignableFrom(javaClass(type.jdbcType()));
  }

  static boolean isText(DataType type) {
    return type.jdbcType() == JDBCType.VARCHAR || type.jdbcType() == JDBCType.CHAR;
  }

  static boolean hasScale(DataType type) {
    return isNumber(type)
        || type.jdbcType() == JDBCType.TIME
        || type.jdbcType() == JDBCType.TIMESTAMP;
  }

  /** Digits for a number; otherwise the most characters or bytes. */
  static int size(DataType type) {
    int fraction = type.scale() > 0 ? type.scale() + 1 : 0;
    return switch (type.jdbcType()) {
      case BOOLEAN -> 1;
      case DATE -> 10;
      case TIME -> 8 + fraction;
      case TIMESTAMP -> 19 + fraction;
      default -> type.precision() > 0 || isNumber(type) ? type.precision() : Integer.MAX_VALUE;
    };
  }

  static int displaySize(DataType type) {
    return switch (type.jdbcType()) {
      case BOOLEAN -> 5;
      case REAL, FLOAT, DOUBLE -> 24;
      default -> isNumber(type) ? size(type) + (type.scale() > 0 ? 2 : 1) : size(type);
    };
  }
}
