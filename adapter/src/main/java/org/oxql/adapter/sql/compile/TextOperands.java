package org.oxql.adapter.sql.compile;

import com.google.common.base.Ascii;
import java.util.EnumSet;
import java.util.Set;
import org.apache.calcite.sql.JoinConditionType;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlIntervalLiteral;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlWindow;
import org.apache.calcite.sql.fun.SqlCase;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.jspecify.annotations.Nullable;

/**
 * Lets text stand where a boolean, a date or a time is wanted, by marking such operands with {@link
 * TextAs}. It goes by syntax alone, before types are known, so that an expression is marked alike
 * wherever it is written and still matches its twin in GROUP BY.
 */
final class TextOperands {
  /** Besides names, literals and functions, these can give text. */
  private static final Set<SqlKind> MAY_GIVE_TEXT =
      EnumSet.of(
          SqlKind.CASE,
          SqlKind.OVER,
          SqlKind.FILTER,
          SqlKind.WITHIN_GROUP,
          SqlKind.ITEM,
          SqlKind.ORDER_BY);

  private static final Set<String> CLOCK_UNITS =
      Set.of("HOUR", "MINUTE", "SECOND", "MILLISECOND", "MICROSECOND", "NANOSECOND");

  /** The place of ON among the operands of a join. That of an ASOF join is not its last. */
  private static final int JOIN_CONDITION = 5;

  private TextOperands() {}

  /** Marks the operands of one call, in place. */
  static void mark(SqlCall call) {
    if (call instanceof SqlSelect select) {
      select.setWhere(markedIfAny(select.getWhere(), TextAs.TRUTH));
      select.setHaving(markedIfAny(select.getHaving(), TextAs.TRUTH));
      select.setQualify(markedIfAny(select.getQualify(), TextAs.TRUTH));
    } else if (call instanceof SqlJoin join && join.getConditionType() == JoinConditionType.ON) {
      join.setOperand(JOIN_CONDITION, markedIfAny(join.getCondition(), TextAs.TRUTH));
    } else if (call instanceof SqlCase choice && choice.getValueOperand() == null) {
      SqlNodeList conditions = choice.getWhenOperands();
      for (int i = 0; i < conditions.size(); i++) {
        conditions.set(i, marked(conditions.get(i), TextAs.TRUTH));
      }
    } else if (call instanceof SqlWindow window) {
      markRangeKey(window);
    } else if (call instanceof SqlBasicCall && call.getOperator() instanceof SqlFunction) {
      markArguments(call);
    } else if (call instanceof SqlBasicCall) {
      markOperands(call);
    }
  }

  private static void markOperands(SqlCall call) {
    switch (call.getKind()) {
      case AND, OR, NOT, IS_TRUE, IS_FALSE, IS_NOT_TRUE, IS_NOT_FALSE ->
          markFrom(0, call, TextAs.TRUTH);
      case FILTER -> markFrom(1, call, TextAs.TRUTH);
      case OVERLAPS, PRECEDES, SUCCEEDS, IMMEDIATELY_PRECEDES, IMMEDIATELY_SUCCEEDS ->
          call.getOperandList().forEach(TextOperands::markPeriod);

      default -> {
        if (call.getOperator().getName().matches("IS (NOT )?UNKNOWN")) {
          markFrom(0, call, TextAs.TRUTH);
        } else if (call.getOperator().equals(SqlStdOperatorTable.MINUS_DATE)) {
          markFrom(0, call, TextAs.MOMENT);
        } else if (call.isA(SqlKind.COMPARISON) || call.getKind() == SqlKind.BETWEEN) {
          markBesideInterval(call);
        }
      }
    }
  }

  private static void markArguments(SqlCall call) {
    // A JDBC escape is named {fn YEAR}.
    String name = Ascii.toUpperCase(call.getOperator().getName()).replaceAll("^\\{FN |}$", "");
    switch (name) {
      case "BOOL_AND", "BOOL_OR", "EVERY", "SOME" -> markFrom(0, call, TextAs.TRUTH);
      case "YEAR", "QUARTER", "MONTH", "WEEK", "DAYOFYEAR", "DAYOFMONTH", "DAYOFWEEK", "LAST_DAY" ->
          markFrom(0, call, TextAs.MOMENT);
      case "HOUR", "MINUTE", "SECOND" -> markFrom(0, call, TextAs.CLOCK);
      case "EXTRACT" -> {
        markFrom(1, call, isClockUnit(call) ? TextAs.CLOCK : TextAs.MOMENT);
        call.getOperandList().forEach(TextOperands::markDifference);
      }
      case "DATE_PART" -> call.getOperandList().forEach(TextOperands::markDifference);
      case "FLOOR", "CEIL", "CEILING" -> {
        if (call.operandCount() == 2) {
          markFrom(0, call, TextAs.MOMENT);
        }
      }
      case "TIMESTAMPDIFF" -> markFrom(1, call, isClockUnit(call) ? TextAs.CLOCK : TextAs.MOMENT);
      case "TIMESTAMPADD" -> {
        markFrom(2, call, TextAs.MOMENT);
        markFrom(1, call, TextAs.INTEGER);
      }
      case "RAND", "RAND_INTEGER" -> markFrom(0, call, TextAs.INTEGER);
      case "SUBSTRING" -> {
        // Without a length, text in the second place is a pattern.
        if (call.operandCount() == 3) {
          markFrom(1, call, TextAs.INTEGER);
        }
      }
      default -> {}
    }
  }

  private static boolean isClockUnit(SqlCall call) {
    return call.operandCount() > 0
        && call.operand(0) instanceof SqlIntervalQualifier unit
        && unit.timeFrameName == null
        && CLOCK_UNITS.contains(unit.getStartUnit().name());
  }

  private static void markPeriod(SqlNode period) {
    if (period instanceof SqlCall row && row.getKind() == SqlKind.ROW) {
      markFrom(0, row, TextAs.MOMENT);
    }
  }

  private static void markBesideInterval(SqlCall comparison) {
    if (comparison.getOperandList().stream().anyMatch(TextOperands::isInterval)) {
      comparison.getOperandList().forEach(TextOperands::markDifference);
    }
  }

  /** A difference that is used as an interval is one of times. */
  private static void markDifference(SqlNode node) {
    if (node instanceof SqlCall call
        && call.getKind() == SqlKind.MINUS
        && call.getOperandList().stream().allMatch(TextOperands::mayBeText)) {
      markFrom(0, call, TextAs.MOMENT_UNLESS_KNOWN);
    }
  }

  /** A RANGE with a distance measures along its key. */
  private static void markRangeKey(SqlWindow window) {
    SqlNode distance =
        window.getLowerBound() instanceof SqlCall lower
            ? lower.operand(0)
            : window.getUpperBound() instanceof SqlCall upper ? upper.operand(0) : null;
    SqlNodeList order = window.getOrderList();
    if (distance != null && !window.isRows() && order.size() == 1) {
      order.set(0, markedKey(order.get(0), isInterval(distance) ? TextAs.MOMENT : TextAs.NUMBER));
    }
  }

  /** A key of ORDER BY, marked inside its direction. */
  static SqlNode markedKey(SqlNode key, TextAs mark) {
    if (key instanceof SqlCall direction
        && key.isA(Set.of(SqlKind.DESCENDING, SqlKind.NULLS_FIRST, SqlKind.NULLS_LAST))) {
      direction.setOperand(0, markedKey(direction.operand(0), mark));
      return key;
    }
    return marked(key, mark);
  }

  private static void markFrom(int first, SqlCall call, TextAs mark) {
    for (int i = first; i < call.operandCount(); i++) {
      call.setOperand(i, marked(call.operand(i), mark));
    }
  }

  private static @Nullable SqlNode markedIfAny(@Nullable SqlNode operand, TextAs mark) {
    return operand == null ? null : marked(operand, mark);
  }

  private static SqlNode marked(SqlNode operand, TextAs mark) {
    return mayBeText(operand) ? mark.around(operand) : operand;
  }

  private static boolean mayBeText(SqlNode node) {
    if (node instanceof SqlCall call) {
      return call.getOperator() instanceof SqlFunction
          || call.getOperator().equals(SqlStdOperatorTable.CONCAT)
          || call.isA(MAY_GIVE_TEXT)
          || call.isA(EnumSet.of(SqlKind.SELECT, SqlKind.WITH))
          || call.isA(SqlKind.SET_QUERY);
    }
    return node instanceof SqlCharStringLiteral
        || (node instanceof SqlIdentifier name && !name.isStar());
  }

  private static boolean isInterval(SqlNode node) {
    return node instanceof SqlIntervalLiteral || node.getKind() == SqlKind.INTERVAL;
  }
}
