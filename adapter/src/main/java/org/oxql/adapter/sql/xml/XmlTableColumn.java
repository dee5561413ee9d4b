package org.oxql.adapter.sql.xml;

import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.sql.SqlTypes;

/**
 * One column of an XMLTABLE.
 *
 * @param type without NULL if the column is NOT NULL
 * @param path null for the column FOR ORDINALITY
 * @param defaultOperand the index of the operand that holds the DEFAULT, or -1
 */
public record XmlTableColumn(
    String name, RelDataType type, @Nullable String path, int defaultOperand) {

  public static XmlTableColumn ordinality(String name) {
    return new XmlTableColumn(name, SqlTypes.of(SqlTypeName.INTEGER), null, -1);
  }

  public boolean isOrdinality() {
    return path == null;
  }
}
