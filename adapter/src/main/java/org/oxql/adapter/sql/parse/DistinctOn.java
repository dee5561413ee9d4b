package org.oxql.adapter.sql.parse;

import com.google.common.base.Ascii;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlNumericLiteral;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlSpecialOperator;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.SqlWindow;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.apache.calcite.util.Util;
import org.oxql.storage.ErrorCode;

/** Turns {@code SELECT DISTINCT ON} into a filter on the row's number among those of its keys. */
public final class DistinctOn {
  private static final SqlOperator KEYS = new SqlSpecialOperator("DISTINCT ON", SqlKind.OTHER);
  private static final Set<SqlKind> DIRECTIONS =
      Set.of(SqlKind.DESCENDING, SqlKind.NULLS_FIRST, SqlKind.NULLS_LAST);

  private DistinctOn() {}

  /** The item with which the grammar starts the select list. */
  public static SqlNode keys(SqlNodeList keys) {
    return KEYS.createCall(keys.getParserPosition(), keys.getList());
  }

  /** Changes the query in place if it has DISTINCT ON; {@code order} decides which rows stay. */
  public static void expand(SqlNode query, List<SqlNode> order) {
    if (query instanceof SqlWith with) {
      expand(with.body, order);
    } else if (query instanceof SqlSelect select
        && select.getSelectList().get(0) instanceof SqlCall keys
        && keys.getOperator().equals(KEYS)) {
      SqlParserPos position = keys.getParserPosition();
      if (select.getQualify() != null) {
        throw Place.of(position)
            .error(ErrorCode.SYNTAX, "DISTINCT ON cannot be used with QUALIFY.");
      }
      List<SqlNode> items = Util.skip(select.getSelectList());
      SqlNode window =
          SqlWindow.create(
              null,
              null,
              resolve(keys.getOperandList(), items),
              resolve(order, items),
              SqlLiteral.createBoolean(false, position),
              null,
              null,
              null,
              position);
      SqlNode number =
          SqlStdOperatorTable.OVER.createCall(
              position, SqlStdOperatorTable.ROW_NUMBER.createCall(position), window);
      select.setQualify(
          SqlStdOperatorTable.EQUALS.createCall(
              position, number, SqlLiteral.createExactNumeric("1", position)));
      select.setSelectList(new SqlNodeList(items, position));
    }
  }

  private static SqlNodeList resolve(List<SqlNode> keys, List<SqlNode> items) {
    return new SqlNodeList(
        keys.stream().map(key -> resolve(key, items)).toList(), SqlParserPos.ZERO);
  }

  /** A window knows neither the numbers nor the aliases of the select list. */
  private static SqlNode resolve(SqlNode key, List<SqlNode> items) {
    if (key instanceof SqlCall call && call.isA(DIRECTIONS)) {
      return call.getOperator()
          .createCall(call.getParserPosition(), resolve(call.<SqlNode>operand(0), items));
    }
    if (key instanceof SqlNumericLiteral number) {
      int place = number.intValue(false);
      if (place < 1
          || place > items.size()
          || items.stream()
              .limit(place)
              .anyMatch(item -> item instanceof SqlIdentifier name && name.isStar())) {
        throw Place.of(key.getParserPosition())
            .error(ErrorCode.SYNTAX, "Write the name of this column in place of its number.");
      }
      return Trees.copy(SqlUtil.stripAs(items.get(place - 1)));
    }
    for (SqlNode item : items) {
      if (key instanceof SqlIdentifier name
          && name.isSimple()
          && Ascii.equalsIgnoreCase(
              name.getSimple(), Objects.toString(SqlValidatorUtil.alias(item), ""))) {
        return Trees.copy(SqlUtil.stripAs(item));
      }
    }
    return Trees.copy(key);
  }
}
