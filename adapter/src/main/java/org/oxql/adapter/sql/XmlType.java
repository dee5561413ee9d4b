package org.oxql.adapter.sql;

import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.type.SqlTypeName;
import org.oxql.adapter.XmlValue;

/** The SQL type XML, whose values are {@link XmlValue}s. Calcite knows it as OTHER. */
public final class XmlType {
  private XmlType() {}

  public static RelDataType of(RelDataTypeFactory types, boolean nullable) {
    return types.createTypeWithNullability(types.createSqlType(SqlTypeName.OTHER), nullable);
  }

  public static boolean is(RelDataType type) {
    return type.getSqlTypeName() == SqlTypeName.OTHER;
  }
}
