package org.oxql.adapter.sql.statement;

import com.google.common.base.Ascii;
import java.util.List;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlDelete;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlInsert;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUpdate;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.sql.parse.Place;
import org.oxql.adapter.table.mapping.InferredTable;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;

/**
 * The parts of an INSERT, UPDATE or DELETE.
 *
 * @param columns those that are given values, in lower case
 * @param values the expressions of an UPDATE, or the one source of an INSERT
 */
record ChangeSyntax(
    SqlKind kind,
    SqlIdentifier table,
    @Nullable SqlIdentifier alias,
    List<String> columns,
    List<SqlNode> values,
    @Nullable SqlNode condition) {

  static ChangeSyntax of(SqlNode statement) {
    if (statement instanceof SqlInsert insert) {
      SqlNodeList listed = insert.getTargetColumnList();
      List<String> columns = listed == null ? List.of("name", "this") : names(listed);
      return new ChangeSyntax(
          SqlKind.INSERT,
          table(insert.getTargetTable()),
          null,
          columns,
          List.of(insert.getSource()),
          null);
    }
    if (statement instanceof SqlUpdate update) {
      return new ChangeSyntax(
          SqlKind.UPDATE,
          table(update.getTargetTable()),
          update.getAlias(),
          names(update.getTargetColumnList()),
          List.copyOf(update.getSourceExpressionList()),
          update.getCondition());
    }
    SqlDelete delete = (SqlDelete) statement;
    return new ChangeSyntax(
        SqlKind.DELETE,
        table(delete.getTargetTable()),
        delete.getAlias(),
        List.of(),
        List.of(),
        delete.getCondition());
  }

  /**
   * The query whose rows say what to change: the source of an INSERT, or else each node with its
   * new value. A bare parameter stays out of it, so that a stream is never read into memory.
   */
  SqlNode query() {
    if (kind == SqlKind.INSERT) {
      return values.get(0);
    }
    SqlParserPos position = table.getParserPosition();
    SqlNodeList selected = SqlNodeList.of(new SqlIdentifier("this", position));
    values.stream().filter(value -> !(value instanceof SqlDynamicParam)).forEach(selected::add);
    SqlNode from =
        alias == null ? table : SqlStdOperatorTable.AS.createCall(position, table, alias);
    return new SqlSelect(
        position, null, selected, from, condition, null, null, null, null, null, null, null, null);
  }

  /** The rows of an INSERT of nothing but quoted texts and parameters; else null. */
  @Nullable List<List<SqlNode>> plainRows() {
    if (kind != SqlKind.INSERT || values.get(0).getKind() != SqlKind.VALUES) {
      return null;
    }
    List<List<SqlNode>> rows =
        ((SqlCall) values.get(0))
            .getOperandList().stream().map(row -> ((SqlCall) row).getOperandList()).toList();
    boolean plain =
        rows.stream()
            .flatMap(List::stream)
            .allMatch(
                cell ->
                    cell instanceof SqlDynamicParam
                        || cell instanceof SqlCharStringLiteral
                        || SqlUtil.isNullLiteral(cell, false));
    return plain ? rows : null;
  }

  /** The value of a cell of {@link #plainRows}. */
  static @Nullable Object valueOf(SqlNode cell, List<? extends @Nullable Object> parameters) {
    if (cell instanceof SqlDynamicParam parameter) {
      return parameters.get(parameter.getIndex());
    }
    return cell instanceof SqlCharStringLiteral text ? text.getValueAs(String.class) : null;
  }

  /** Whether the whole condition is {@code _id = ...}, as a grid writes it. */
  boolean isByKey() {
    return condition != null
        && condition.getKind() == SqlKind.EQUALS
        && ((SqlCall) condition).operand(0) instanceof SqlIdentifier column
        && Util.last(column.names).equalsIgnoreCase(InferredTable.ID);
  }

  OxqlException error(ErrorCode code, String problem) {
    return Place.of(table.getParserPosition()).error(code, problem);
  }

  private static SqlIdentifier table(SqlNode target) {
    if (target instanceof SqlIdentifier name) {
      return name;
    }
    throw Place.of(target.getParserPosition())
        .error(ErrorCode.SYNTAX, "Expected just the name of a table.");
  }

  private static List<String> names(SqlNodeList columns) {
    return columns.stream()
        .map(column -> Ascii.toLowerCase(Util.last(((SqlIdentifier) column).names)))
        .toList();
  }
}
