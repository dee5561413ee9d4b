package org.oxql.adapter.plan;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.sql.value.TextForms;
import org.oxql.adapter.sql.value.Values;
import org.oxql.adapter.table.ColumnDescription;
import org.oxql.adapter.table.ColumnType;
import org.oxql.adapter.table.scan.Operand;

/** Recognises the expressions that have one value for a whole run. */
public final class Operands {
  private Operands() {}

  /** The operand for a literal or a parameter; null for anything else. */
  public static @Nullable Operand of(RexNode expression) {
    RexNode bare = withoutWidening(expression);
    if (bare instanceof RexDynamicParam parameter) {
      return new Operand.Parameter(parameter.getIndex());
    }
    if (!(bare instanceof RexLiteral literal)) {
      return null;
    }

    Object value = Values.of(literal);
    return SqlTypeUtil.isDatetime(literal.getType()) && value != null
        ? new Operand.Constant(value, Operand.quote(TextForms.write(value, literal.getType())))
        : new Operand.Constant(value);
  }

  /**
   * The operands of a call whose first is a node, which is left NULL; null unless all are fixed.
   */
  static @Nullable List<Operand> afterNode(RexCall call) {
    List<Operand> operands = new ArrayList<>(List.of(new Operand.Constant(null)));
    for (RexNode expression : call.getOperands().subList(1, call.operandCount())) {
      // These values are handed on, so unlike those of comparisons they must keep their type.
      Operand operand =
          SqlTypeUtil.isCharacter(expression.getType()) || !expression.isA(SqlKind.CAST)
              ? of(expression)
              : null;
      if (operand == null) {
        return null;
      }
      operands.add(operand);
    }
    return operands;
  }

  /** A column that holds values of a type. */
  static ColumnDescription describe(String name, RelDataType type) {
    ColumnType held =
        switch (type.getSqlTypeName()) {
          case VARCHAR, INTEGER, BIGINT, DECIMAL, DATE, TIMESTAMP, BOOLEAN ->
              ColumnType.valueOf(type.getSqlTypeName().name());
          case OTHER -> ColumnType.XML;
          default -> ColumnType.OTHER;
        };
    boolean isDecimal = held == ColumnType.DECIMAL;
    return new ColumnDescription(
        name,
        held,
        isDecimal ? type.getPrecision() : 0,
        isDecimal ? type.getScale() : 0,
        type.isNullable(),
        "");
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
      case SMALLINT, INTEGER, BIGINT, DECIMAL -> SqlTypeUtil.isExactNumeric(type);
      case DOUBLE ->
          SqlTypeUtil.isExactNumeric(type) || type.getSqlTypeName() == SqlTypeName.DOUBLE;
      case DATE, TIMESTAMP, BOOLEAN -> type.getSqlTypeName().getName().equals(column.sqlName());
      case REAL, TIME, BLOB, XML, OTHER -> false;
    };
  }
}
