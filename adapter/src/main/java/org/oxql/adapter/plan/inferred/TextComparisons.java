package org.oxql.adapter.plan.inferred;

import java.util.Set;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlValidator;
import org.jspecify.annotations.Nullable;

/**
 * Finds the comparisons that Calcite must not simplify before their order is known. It takes {@code
 * a > '9' AND a < '10'} to be false, and two spellings of one date to differ.
 */
public final class TextComparisons {
  private static final Set<SqlKind> RANGES =
      Set.of(
          SqlKind.LESS_THAN,
          SqlKind.LESS_THAN_OR_EQUAL,
          SqlKind.GREATER_THAN,
          SqlKind.GREATER_THAN_OR_EQUAL,
          SqlKind.BETWEEN,
          SqlKind.SOME,
          SqlKind.ALL,
          SqlKind.GREATEST_PG,
          SqlKind.LEAST_PG);

  private TextComparisons() {}

  /**
   * Whether a validated query has a range of texts, compares a text with another type, or has a
   * literal that spells a date or time.
   */
  public static boolean occurIn(@Nullable SqlNode node, SqlValidator validator) {
    if (node instanceof SqlCharStringLiteral literal) {
      return OrderQuestions.spellsMoment(literal.getValueAs(String.class));
    }
    if (node instanceof SqlNodeList list) {
      return list.stream().anyMatch(each -> occurIn(each, validator));
    }
    return node instanceof SqlCall call
        && (comparesText(call, validator)
            || call.getOperandList().stream().anyMatch(each -> occurIn(each, validator)));
  }

  private static boolean comparesText(SqlCall call, SqlValidator validator) {
    if (call.isA(RANGES) && mayBeText(call.operand(0), validator)) {
      return true;
    }
    return (call.isA(RANGES) || call.isA(SqlKind.COMPARISON))
        && call.getOperandList().stream().anyMatch(each -> convertsText(each, validator));
  }

  private static boolean convertsText(SqlNode operand, SqlValidator validator) {
    return operand instanceof SqlCall cast
        && cast.getKind() == SqlKind.CAST
        && cast.operand(0).getKind() != SqlKind.LITERAL
        && mayBeText(cast.operand(0), validator)
        && !mayBeText(cast, validator);
  }

  private static boolean mayBeText(SqlNode operand, SqlValidator validator) {
    RelDataType type = validator.getValidatedNodeTypeIfKnown(operand);
    return type == null || type.isStruct() || SqlTypeUtil.isCharacter(type);
  }
}
