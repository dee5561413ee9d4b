package org.oxql.adapter.sql.compile;

import java.util.HashSet;
import java.util.Set;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.sql.function.Series;
import org.oxql.adapter.sql.xml.XmlTable;

/** Gives functions in FROM the names that PostgreSQL gives them. Used once. */
final class FunctionAliases {
  private final Set<String> given = new HashSet<>();

  private FunctionAliases() {}

  static void add(SqlSelect select) {
    SqlNode from = select.getFrom();
    if (from != null) {
      select.setFrom(new FunctionAliases().named(from));
    }
  }

  private SqlNode named(SqlNode table) {
    if (table instanceof SqlJoin join) {
      join.setLeft(named(join.getLeft()));
      join.setRight(lateral(named(join.getRight())));
      return join;
    }
    SqlNode source = SqlUtil.stripAs(table);
    SqlOperator function = functionOf(source);
    if (function instanceof XmlTable && !table.isA(Set.of(SqlKind.AS)) && given.add("xmltable")) {
      return SqlStdOperatorTable.AS.createCall(
          table.getParserPosition(), table, new SqlIdentifier("xmltable", SqlParserPos.ZERO));
    }
    if (function != null
        && Series.isOfOneColumn(function.getName())
        && table instanceof SqlCall as
        && as.getKind() == SqlKind.AS
        && as.operandCount() == 2) {
      SqlNode alias = as.operand(1);
      return SqlStdOperatorTable.AS.createCall(
          table.getParserPosition(), source, alias, SqlNode.clone(alias));
    }
    return table;
  }

  /** A function's arguments may name the tables before it. */
  private static SqlNode lateral(SqlNode table) {
    SqlNode source = SqlUtil.stripAs(table);
    SqlOperator function = functionOf(source);
    if (source.getKind() == SqlKind.LATERAL || function == null) {
      return table;
    }
    SqlNode lateral = SqlStdOperatorTable.LATERAL.createCall(source.getParserPosition(), source);
    if (table instanceof SqlCall as && as.getKind() == SqlKind.AS) {
      as.setOperand(0, lateral);
      return as;
    }
    return lateral;
  }

  private static @Nullable SqlOperator functionOf(SqlNode table) {
    return switch (table.getKind()) {
      case LATERAL -> functionOf(((SqlCall) table).operand(0));
      case COLLECTION_TABLE ->
          ((SqlCall) table).operand(0) instanceof SqlCall call ? call.getOperator() : null;
      default -> null;
    };
  }
}
