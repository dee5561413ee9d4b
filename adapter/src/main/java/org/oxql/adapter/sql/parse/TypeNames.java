package org.oxql.adapter.sql.parse;

import com.google.common.base.Ascii;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlBasicTypeNameSpec;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.type.SqlTypeName;
import org.oxql.adapter.sql.SqlTypes;
import org.oxql.storage.ErrorCode;

/** Resolves the types that CAST and XMLTABLE name, PostgreSQL's spellings among them. */
public final class TypeNames {
  private TypeNames() {}

  public static RelDataType resolve(SqlDataTypeSpec written) {
    String name = Ascii.toUpperCase(written.getTypeName().toString());
    int precision = -1;
    int scale = -1;
    if (written.getTypeNameSpec() instanceof SqlBasicTypeNameSpec basic) {
      precision = basic.getPrecision();
      scale = basic.getScale();
    }
    Place place = Place.of(written.getParserPosition());
    return switch (name) {
      case "VARCHAR", "TEXT", "CLOB" -> sized(SqlTypeName.VARCHAR, precision);
      case "CHAR" -> sized(SqlTypeName.VARCHAR, Math.max(1, precision));
      case "VARBINARY", "BINARY", "BLOB", "BYTEA" -> sized(SqlTypeName.VARBINARY, precision);
      case "DECIMAL" -> decimal(precision, Math.max(0, scale), place);
      case "XML" -> SqlTypes.of(SqlTypeName.OTHER);
      case "BOOL" -> SqlTypes.of(SqlTypeName.BOOLEAN);
      case "INT2" -> SqlTypes.of(SqlTypeName.SMALLINT);
      case "INT4" -> SqlTypes.of(SqlTypeName.INTEGER);
      case "INT8" -> SqlTypes.of(SqlTypeName.BIGINT);
      case "FLOAT4" -> SqlTypes.of(SqlTypeName.REAL);
      case "FLOAT", "FLOAT8" -> SqlTypes.of(SqlTypeName.DOUBLE);
      case "TIMESTAMPTZ", "TIMESTAMP_TZ", "TIMESTAMP_WITH_LOCAL_TIME_ZONE" ->
          SqlTypes.of(SqlTypeName.TIMESTAMP);
      case "BOOLEAN",
          "TINYINT",
          "SMALLINT",
          "INTEGER",
          "BIGINT",
          "REAL",
          "DOUBLE",
          "DATE",
          "TIME",
          "TIMESTAMP" ->
          SqlTypes.of(SqlTypeName.valueOf(name));
      default ->
          throw place.error(
              ErrorCode.WRONG_TYPE,
              "There is no type named %s. The types are VARCHAR, BOOLEAN, INTEGER, BIGINT, DECIMAL,"
                      .formatted(name)
                  + " DOUBLE, DATE, TIME, TIMESTAMP, BLOB and XML.");
    };
  }

  private static RelDataType sized(SqlTypeName name, int length) {
    return length < 0 ? SqlTypes.of(name) : SqlTypes.SHARED.createSqlType(name, length);
  }

  private static RelDataType decimal(int precision, int scale, Place place) {
    if (precision < 0) {
      return SqlTypes.of(SqlTypeName.DECIMAL);
    }
    int mostScale = SqlTypes.SHARED.getTypeSystem().getMaxScale(SqlTypeName.DECIMAL);
    if (precision < 1
        || precision > SqlTypes.MOST_DIGITS
        || scale > Math.min(precision, mostScale)) {
      throw place.error(
          ErrorCode.WRONG_TYPE,
          "A DECIMAL has from 1 to %s digits, of which at most %s follow the point."
              .formatted(SqlTypes.MOST_DIGITS, mostScale));
    }
    return SqlTypes.SHARED.createSqlType(SqlTypeName.DECIMAL, precision, scale);
  }
}
