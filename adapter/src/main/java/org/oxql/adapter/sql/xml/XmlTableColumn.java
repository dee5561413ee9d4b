package org.oxql.adapter.sql.xml;

import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.sql.SqlTypes;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;

/**
 * One column of an XMLTABLE.
 *
 * @param type without NULL if the column is NOT NULL
 * @param path null for the column FOR ORDINALITY, and while the PATH is yet to be computed
 * @param pathOperand the index of the operand that holds a PATH that is no literal, or -1
 * @param defaultOperand the index of the operand that holds the DEFAULT, or -1
 */
public record XmlTableColumn(
    String name, RelDataType type, @Nullable String path, int pathOperand, int defaultOperand) {

  public static XmlTableColumn ordinality(String name) {
    return new XmlTableColumn(name, SqlTypes.of(SqlTypeName.INTEGER), null, -1, -1);
  }

  public boolean isOrdinality() {
    return path == null && pathOperand < 0;
  }

  /** This column with its path, given the values of the call's operands. */
  XmlTableColumn bind(@Nullable Object[] operands) {
    if (pathOperand < 0) {
      return this;
    }
    if (!(operands[pathOperand] instanceof String computed)) {
      throw new OxqlException(
          ErrorCode.NULL_NOT_ALLOWED, "The PATH of the XMLTABLE column " + name + " is NULL.");
    }
    return new XmlTableColumn(name, type, computed, -1, defaultOperand);
  }
}
