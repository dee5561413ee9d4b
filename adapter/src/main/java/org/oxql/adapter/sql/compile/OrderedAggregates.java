package org.oxql.adapter.sql.compile;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.fun.SqlCase;
import org.apache.calcite.sql.fun.SqlLibraryOperators;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.oxql.adapter.sql.function.ArrayFunctions;
import org.oxql.adapter.sql.function.Routine;
import org.oxql.adapter.sql.parse.Place;
import org.oxql.adapter.sql.parse.Trees;
import org.oxql.storage.ErrorCode;

/** Spells the aggregates that Calcite parses but cannot run with those that it can. */
final class OrderedAggregates {
  private OrderedAggregates() {}

  /** The function at the heart of a call with WITHIN GROUP or FILTER. */
  static SqlCall aggregateOf(SqlCall call) {
    return call.isA(Set.of(SqlKind.WITHIN_GROUP, SqlKind.FILTER))
            && call.operand(0) instanceof SqlCall inner
        ? aggregateOf(inner)
        : call;
  }

  /** A percentile or a mode is picked from the group's values in order. */
  static SqlNode withinGroup(SqlCall call) {
    boolean filtered = call.getKind() == SqlKind.FILTER;
    SqlCall aggregate = aggregateOf(call);
    Optional<Routine> pick = ArrayFunctions.ofOrderedValues(aggregate.getOperator().getName());
    SqlNode ordered = filtered ? call.operand(0) : call;
    if (pick.isEmpty() || ordered.getKind() != SqlKind.WITHIN_GROUP) {
      return call;
    }
    SqlNodeList order = ((SqlCall) ordered).operand(1);
    SqlParserPos position = call.getParserPosition();
    if (order.size() != 1) {
      throw Place.of(position)
          .error(ErrorCode.SYNTAX, pick.get().getName() + " takes exactly one value to order by.");
    }
    if (pick.get().isName("PERCENTILE_CONT", false)) {
      order.set(0, TextOperands.markedKey(order.get(0), TextAs.NUMBER));
    }
    SqlNode values =
        SqlLibraryOperators.ARRAY_AGG.createCall(
            position, Trees.copy(withoutDirection(order.get(0))), order);
    List<SqlNode> operands = new ArrayList<>(aggregate.getOperandList());
    operands.add(
        0,
        filtered
            ? SqlStdOperatorTable.FILTER.createCall(position, values, call.operand(1))
            : values);
    return pick.get().createCall(position, operands);
  }

  private static SqlNode withoutDirection(SqlNode key) {
    return key.isA(Set.of(SqlKind.DESCENDING, SqlKind.NULLS_FIRST, SqlKind.NULLS_LAST))
        ? withoutDirection(((SqlCall) key).operand(0))
        : key;
  }

  /** Over a window, Calcite knows no FILTER, and STRING_AGG only under its standard name. */
  static SqlNode over(SqlCall call) {
    if (call.operand(0) instanceof SqlCall filter
        && filter.getKind() == SqlKind.FILTER
        && filter.operand(0) instanceof SqlCall aggregate
        && aggregate.operandCount() > 0
        && aggregate.getKind() != SqlKind.ARRAY_AGG) {
      for (int i = 0; i < aggregate.operandCount(); i++) {
        SqlNode operand = aggregate.operand(i);
        if (i == 0 || !(operand instanceof SqlLiteral || operand instanceof SqlNodeList)) {
          aggregate.setOperand(i, onlyWhere(filter.operand(1), operand));
        }
      }
      call.setOperand(0, aggregate);
    }
    if (call.operand(0) instanceof SqlCall joined
        && joined.getKind() == SqlKind.STRING_AGG
        && joined.operandCount() == 2) {
      call.setOperand(
          0,
          SqlStdOperatorTable.LISTAGG.createCall(
              joined.getFunctionQuantifier(), joined.getParserPosition(), joined.getOperandList()));
    }
    return call;
  }

  private static SqlNode onlyWhere(SqlNode condition, SqlNode operand) {
    SqlParserPos position = condition.getParserPosition();
    boolean star = operand instanceof SqlIdentifier name && name.isStar();
    return new SqlCase(
        position,
        null,
        SqlNodeList.of(Trees.copy(condition)),
        SqlNodeList.of(star ? SqlLiteral.createBoolean(true, position) : operand),
        SqlLiteral.createNull(position));
  }
}
