package org.oxql.adapter.sql.compile;

import com.google.common.base.Ascii;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.SqlWithItem;
import org.apache.calcite.sql.fun.SqlCase;
import org.apache.calcite.sql.validate.SelectScope;
import org.apache.calcite.sql.validate.SqlValidatorImpl;
import org.apache.calcite.sql.validate.SqlValidatorNamespace;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.sql.validate.SqlValidatorTable;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.sql.function.Cast;

/**
 * Finds what a text expression spells by following it back to literals and columns. The type of
 * {@code a - b} depends on that, so this works on the syntax, while it is being validated.
 */
final class Spellings {
  /** These give their first operand's text, of one row or another. */
  private static final Set<String> COPYING =
      Set.of(
          "AS",
          "OVER",
          "FILTER",
          "IGNORE NULLS",
          "RESPECT NULLS",
          "MIN",
          "MAX",
          "ANY_VALUE",
          "FIRST_VALUE",
          "LAST_VALUE",
          "NTH_VALUE",
          "LAG",
          "LEAD",
          "NULLABLE",
          "NULLIF",
          "CAST NOT NULL",
          "$SCALAR_QUERY");

  private static final Set<String> CHOOSING = Set.of("COALESCE", "GREATEST", "LEAST");

  private final SqlValidatorImpl validator;
  private final OfTables tables;

  /** The queries being followed, since a recursive one leads back to itself. */
  private final Set<SqlNode> open = Collections.newSetFromMap(new IdentityHashMap<>());

  /** Knows the columns of tables and views. */
  interface OfTables {
    Spelling of(SqlValidatorTable table, int column);
  }

  Spellings(SqlValidatorImpl validator, OfTables tables) {
    this.validator = validator;
    this.tables = tables;
  }

  Spelling of(SqlNode text, SqlValidatorScope scope) {
    if (text instanceof SqlCharStringLiteral literal) {
      return Spelling.of(literal.getValueAs(String.class));
    }
    if (text instanceof SqlIdentifier name) {
      return ofName(name, scope);
    }
    if (text.isA(SqlKind.QUERY)) {
      return ofQuery(text, 0);
    }
    return text instanceof SqlCall call
        ? any(sources(call).stream().filter(Spellings::isValue).map(each -> of(each, scope)))
        : Spelling.UNKNOWN;
  }

  /** The operands from which a call takes its result. */
  private static List<SqlNode> sources(SqlCall call) {
    if (call instanceof SqlCase choice) {
      List<SqlNode> results = new ArrayList<>(choice.getThenOperands());
      if (choice.getElseOperand() != null) {
        results.add(choice.getElseOperand());
      }
      return results;
    }
    String name = Ascii.toUpperCase(call.getOperator().getName());
    if (CHOOSING.contains(name)) {
      return call.getOperandList();
    }
    boolean copies =
        COPYING.contains(name)
            || call.getKind() == SqlKind.CAST
            || call.getOperator() instanceof Cast
            || call.getOperator() instanceof TextAs;
    return copies && call.operandCount() > 0 ? List.of(call.<SqlNode>operand(0)) : List.of();
  }

  private Spelling ofName(SqlIdentifier name, SqlValidatorScope scope) {
    SqlValidatorNamespace source = scope.fullyQualify(name).namespace;
    RelDataTypeField field =
        source == null ? null : source.getRowType().getField(Util.last(name.names), false, false);
    return source == null || field == null ? Spelling.UNKNOWN : ofColumn(source, field.getIndex());
  }

  private Spelling ofColumn(@Nullable SqlValidatorNamespace source, int column) {
    if (source == null) {
      return Spelling.UNKNOWN;
    }
    SqlValidatorTable table = source.resolve().getTable();
    SqlNode query = source.resolve().getNode();
    if (table != null) {
      return tables.of(table, column);
    }
    return query == null ? Spelling.UNKNOWN : ofQuery(query, column);
  }

  /** What a column of a validated query spells. */
  Spelling ofQuery(SqlNode query, int column) {
    if (!(query instanceof SqlCall call) || !open.add(query)) {
      return Spelling.UNKNOWN;
    }
    try {
      return switch (call.getKind()) {
        case SELECT -> ofSelect((SqlSelect) call, column);
        case WITH -> ofQuery(((SqlWith) call).body, column);
        case WITH_ITEM -> ofQuery(((SqlWithItem) call).query, column);
        case AS -> ofColumn(validator.getNamespace(call.operand(0)), column);
        case UNION, INTERSECT, EXCEPT ->
            any(call.getOperandList().stream().map(side -> ofQuery(side, column)));
        case VALUES -> ofRows(call, column);
        default -> Spelling.UNKNOWN;
      };
    } finally {
      open.remove(query);
    }
  }

  private Spelling ofSelect(SqlSelect select, int column) {
    SelectScope scope = validator.getRawSelectScope(select);
    List<SqlNode> items = scope == null ? null : scope.getExpandedSelectList();
    return scope == null || items == null ? Spelling.UNKNOWN : of(items.get(column), scope);
  }

  /** The scope of VALUES is not kept, so only literals count. */
  private static Spelling ofRows(SqlCall values, int column) {
    return any(
        values.getOperandList().stream()
            .map(row -> ((SqlCall) row).<SqlNode>operand(column))
            .filter(Spellings::isValue)
            .map(Spellings::ofCell));
  }

  private static Spelling ofCell(SqlNode cell) {
    if (cell instanceof SqlCall call) {
      return any(sources(call).stream().filter(Spellings::isValue).map(Spellings::ofCell));
    }
    return cell instanceof SqlCharStringLiteral literal
        ? Spelling.of(literal.getValueAs(String.class))
        : Spelling.UNKNOWN;
  }

  private static boolean isValue(SqlNode node) {
    return !SqlUtil.isNullLiteral(node, true);
  }

  private static Spelling any(Stream<Spelling> spellings) {
    return spellings.reduce(Spelling::or).orElse(Spelling.UNKNOWN);
  }
}
