package org.oxql.adapter.sql.compile;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.validate.SelectScope;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.Column;
import org.oxql.adapter.DataType;
import org.oxql.adapter.sql.SqlTypes;
import org.oxql.adapter.sql.function.Cast;

/** Names the columns of a result as PostgreSQL does, in the catalogue's spelling. */
final class Labels {
  private static final String UNNAMED = "?column?";
  static final String GENERATED = "EXPR$";

  private Labels() {}

  static List<Column> of(Validator validator, SqlNode query) {
    RelDataType rowType = validator.getValidatedNodeType(query);
    SqlSelect select = firstSelect(query);
    SelectScope scope = select == null ? null : validator.getRawSelectScope(select);
    List<SqlNode> items = scope == null ? null : scope.getExpandedSelectList();
    List<@Nullable List<String>> origins =
        validator.getFieldOrigins(query instanceof SqlWith with ? with.body : query);
    List<Column> columns = new ArrayList<>();
    for (RelDataTypeField field : rowType.getFieldList()) {
      int index = field.getIndex();
      String label = field.getName();
      if (items != null) {
        label = label(validator, items.get(index));
      }
      if (label.startsWith(GENERATED)) {
        label = "column" + (index + 1);
      }
      DataType type = SqlTypes.describe(field.getType());
      boolean nullable = field.getType().isNullable();
      List<String> origin = origins.get(index);
      columns.add(
          origin == null || origin.size() != 3
              ? Column.of(label, type, nullable)
              : new Column(label, type, nullable, origin.get(0), origin.get(1), origin.get(2), ""));
    }
    return columns;
  }

  private static @Nullable SqlSelect firstSelect(SqlNode query) {
    if (query instanceof SqlWith with) {
      return firstSelect(with.body);
    }
    if (query.isA(SqlKind.SET_QUERY)) {
      return firstSelect(((SqlCall) query).operand(0));
    }
    return query instanceof SqlSelect select ? select : null;
  }

  private static String label(Validator validator, SqlNode item) {
    if (item instanceof SqlIdentifier column) {
      return validator.spelling(Util.last(column.names));
    }
    if (!(item instanceof SqlCall call)) {
      return UNNAMED;
    }
    if (call.getKind() == SqlKind.AS) {
      // The validator adds aliases too, which stand nowhere in the text.
      SqlIdentifier alias = call.operand(1);
      boolean written = alias.getParserPosition().getLineNum() > 0;
      return written ? alias.getSimple() : label(validator, SqlUtil.stripAs(call));
    }
    String function = validator.functionAt(call.getParserPosition());
    if (function != null) {
      return function;
    }
    if (call.getOperator() instanceof Cast
        || call.isA(Set.of(SqlKind.CAST, SqlKind.OVER, SqlKind.FILTER, SqlKind.WITHIN_GROUP))) {
      return label(validator, call.operand(0));
    }
    return call.getKind() == SqlKind.CASE ? "case" : UNNAMED;
  }
}
