package org.oxql.adapter.sql.compile;

import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.SqlCallBinding;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.type.SqlTypeMappingRule;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.sql.validate.implicit.TypeCoercionImpl;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.sql.SqlTypes;
import org.oxql.adapter.sql.XmlType;
import org.oxql.adapter.sql.function.Cast;
import org.oxql.adapter.sql.value.Conversions;
import org.oxql.storage.OxqlException;

/** Implicit conversions in comparisons, chosen so that none pads, cuts or rounds a value. */
final class Coercion extends TypeCoercionImpl {
  Coercion(RelDataTypeFactory types, SqlValidator validator) {
    super(types, validator);
  }

  /** A quoted literal takes the type of what it is compared with, which leaves that to an index. */
  @Override
  public boolean binaryComparisonCoercion(SqlCallBinding call) {
    boolean changed = false;
    for (int i = 0; call.getOperandCount() > 1 && i < call.getOperandCount(); i++) {
      RelDataType other = call.getOperandType(i == 0 ? 1 : 0);
      boolean typed = SqlTypeUtil.isIntType(other) || SqlTypeUtil.isDatetime(other);
      if (typed
          && call.operand(i) instanceof SqlCharStringLiteral literal
          && fits(literal, other)) {
        SqlNode cast = new Cast(other, false).createCall(literal.getParserPosition(), literal);
        call.getCall().setOperand(i, cast);
        validator.deriveType(call.getScope(), cast);
        changed = true;
      }
    }
    return super.binaryComparisonCoercion(call) || changed;
  }

  /** Calcite cannot spell a cast to XML, and a NULL or another XML value needs none. */
  @Override
  protected boolean needToCast(
      SqlValidatorScope scope, SqlNode node, RelDataType to, SqlTypeMappingRule rule) {
    return !XmlType.is(to) && super.needToCast(scope, node, to, rule);
  }

  private static boolean fits(SqlCharStringLiteral literal, RelDataType type) {
    try {
      Conversions.assign(literal.getValueAs(String.class), type);
      return true;
    } catch (OxqlException misfit) {
      return false;
    }
  }

  @Override
  public @Nullable RelDataType commonTypeForBinaryComparison(
      @Nullable RelDataType left, @Nullable RelDataType right) {
    if (left == null || right == null || XmlType.is(left) || XmlType.is(right)) {
      return null;
    }
    boolean nullable = left.isNullable() || right.isNullable();
    if (SqlTypeUtil.isCharacter(left) || SqlTypeUtil.isCharacter(right)) {
      RelDataType other = SqlTypeUtil.isCharacter(left) ? right : left;
      if (SqlTypeUtil.isCharacter(other)) {
        return SqlTypes.nullable(SqlTypes.of(SqlTypeName.VARCHAR), nullable);
      }
      if (SqlTypeUtil.isExactNumeric(other)) {
        return SqlTypes.nullable(SqlTypes.of(SqlTypeName.DECIMAL), nullable);
      }
    }
    return super.commonTypeForBinaryComparison(left, right);
  }
}
