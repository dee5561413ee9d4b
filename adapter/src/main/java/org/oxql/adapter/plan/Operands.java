package org.oxql.adapter.plan;

import java.math.BigDecimal;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.table.ColumnType;
import org.oxql.adapter.table.scan.Operand;

/** Recognises the expressions that have one value for a whole run. */
final class Operands {
  private Operands() {}

  /** The operand for a literal or a parameter; null for anything else. */
  static @Nullable Operand of(RexNode expression) {
    RexNode bare = withoutWidening(expression);
    if (bare instanceof RexDynamicParam parameter) {
      return new Operand.Parameter(parameter.getIndex());
    }
    if (!(bare instanceof RexLiteral literal)) {
      return null;
    }
    if (literal.isNull()) {
      return new Operand.Constant(null);
    }
    Class<?> held =
        switch (literal.getTypeName()) {
          case CHAR, VARCHAR -> String.class;
          case DECIMAL -> SqlTypeUtil.isExactNumeric(literal.getType()) ? BigDecimal.class : null;
          case DATE -> Integer.class;
          case TIMESTAMP -> Long.class;
          case BOOLEAN -> Boolean.class;
          default -> null;
        };
    return held == null ? null : new Operand.Constant(literal.getValueAs(held));
  }

  /** The expression inside any casts that change no value. */
  static RexNode withoutWidening(RexNode expression) {
    RexNode bare = expression;
    while (bare.isA(SqlKind.CAST)
        && widens(((RexCall) bare).getOperands().get(0).getType(), bare.getType())) {
      bare = ((RexCall) bare).getOperands().get(0);
    }
    return bare;
  }

  private static boolean widens(RelDataType from, RelDataType to) {
    if (SqlTypeUtil.equalSansNullability(from, to)) {
      return true;
    }
    if (SqlTypeUtil.isCharacter(from)) {
      return to.getSqlTypeName() == SqlTypeName.VARCHAR
          && to.getPrecision() == RelDataType.PRECISION_NOT_SPECIFIED;
    }
    if (from.getSqlTypeName() == SqlTypeName.TIMESTAMP) {
      return to.getSqlTypeName() == SqlTypeName.TIMESTAMP
          && to.getPrecision() >= from.getPrecision();
    }
    if (!SqlTypeUtil.isExactNumeric(from) || !SqlTypeUtil.isExactNumeric(to)) {
      return false;
    }
    int spareDigits = (to.getPrecision() - to.getScale()) - (from.getPrecision() - from.getScale());
    boolean mayOverflow = spareDigits == 0 && SqlTypeUtil.isIntType(to);
    return to.getScale() >= from.getScale() && spareDigits >= 0 && !mayOverflow;
  }

  /** Whether values of a type can be compared with those of a column without converting them. */
  static boolean fits(RelDataType type, ColumnType column) {
    return switch (column) {
      case VARCHAR -> SqlTypeUtil.isCharacter(type);
      case INTEGER, BIGINT, DECIMAL -> SqlTypeUtil.isExactNumeric(type);
      case DATE, TIMESTAMP, BOOLEAN -> type.getSqlTypeName().getName().equals(column.sqlName());
      case BLOB, XML -> false;
    };
  }
}
