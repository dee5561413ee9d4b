package org.oxql.adapter.sql.function;

import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.oxql.adapter.sql.SqlTypes;
import org.oxql.adapter.sql.XmlType;
import org.oxql.adapter.sql.value.Conversions;

/** What a function accepts in one place. Text is accepted anywhere, and converted. */
public enum Argument {
  XML(SqlTypeName.OTHER),
  /** Text, or any plain value as text: a column's type depends on the data, a query does not. */
  TEXT(SqlTypeName.VARCHAR),
  INTEGER(SqlTypeName.BIGINT),
  /** A number, which keeps its own type. */
  NUMBER(SqlTypeName.DECIMAL),
  TIMESTAMP(SqlTypeName.TIMESTAMP),
  /** Anything, as it is. */
  VALUE(SqlTypeName.VARCHAR);

  private final SqlTypeName assumed;

  Argument(SqlTypeName assumed) {
    this.assumed = assumed;
  }

  boolean accepts(RelDataType type) {
    return SqlTypeUtil.isNull(type)
        || SqlTypeUtil.isCharacter(type)
        || switch (this) {
          case XML -> XmlType.is(type);
          case TEXT ->
              !XmlType.is(type)
                  && !SqlTypeUtil.isBinary(type)
                  && Conversions.exists(type, assumedType());
          case INTEGER -> SqlTypeUtil.isExactNumeric(type);
          case NUMBER -> SqlTypeUtil.isNumeric(type);
          case TIMESTAMP -> Conversions.exists(type, assumedType());
          case VALUE -> true;
        };
  }

  /** The type that a value of the given type is converted to before the function sees it. */
  RelDataType wanted(RelDataType given) {
    boolean keeps =
        switch (this) {
          case VALUE -> true;
          case TEXT -> SqlTypeUtil.isCharacter(given);
          case INTEGER -> SqlTypeUtil.isIntType(given);
          case NUMBER -> SqlTypeUtil.isNumeric(given);
          case XML, TIMESTAMP -> given.getSqlTypeName() == assumed;
        };
    return keeps ? given : SqlTypes.nullable(assumedType(), given.isNullable());
  }

  /** The type of a parameter or a bare NULL in this place. */
  RelDataType assumedType() {
    return SqlTypes.nullable(SqlTypes.of(assumed), true);
  }
}
