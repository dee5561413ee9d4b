package org.oxql.adapter.sql.function;

import java.util.function.Predicate;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.oxql.adapter.sql.XmlType;

/** What a function accepts in one place. */
public enum Argument {
  /** An XML value, or text that is parsed as one. */
  XML(SqlTypeName.OTHER, type -> XmlType.is(type) || SqlTypeUtil.isCharacter(type)),
  TEXT(SqlTypeName.VARCHAR, SqlTypeUtil::isCharacter),
  INTEGER(SqlTypeName.BIGINT, SqlTypeUtil::isIntType),
  NUMBER(SqlTypeName.DOUBLE, SqlTypeUtil::isNumeric),
  DATETIME(SqlTypeName.TIMESTAMP, SqlTypeUtil::isDatetime),
  VALUE(SqlTypeName.VARCHAR, type -> true);

  private final SqlTypeName assumed;

  @SuppressWarnings("ImmutableEnumChecker")
  private final Predicate<RelDataType> test;

  Argument(SqlTypeName assumed, Predicate<RelDataType> test) {
    this.assumed = assumed;
    this.test = test;
  }

  boolean accepts(RelDataType type) {
    return type.getSqlTypeName() == SqlTypeName.NULL || test.test(type);
  }

  /** The type of a parameter or a bare NULL in this place. */
  RelDataType assumedType(RelDataTypeFactory types) {
    return types.createTypeWithNullability(types.createSqlType(assumed), true);
  }
}
