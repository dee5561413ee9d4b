package org.oxql.adapter.table;

import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.Statistic;
import org.apache.calcite.schema.Statistics;
import org.apache.calcite.schema.impl.AbstractTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.oxql.adapter.sql.XmlType;
import org.oxql.adapter.table.scan.Relation;

/** A table as Calcite sees it. It holds no snapshot, only the size it had when it was made. */
public final class StoreTable extends AbstractTable {
  private static final int MILLISECOND_DIGITS = 3;

  private final TableDescription description;
  private final Relation relation;
  private final double estimatedRows;

  StoreTable(TableDescription description, Relation relation, double estimatedRows) {
    this.description = description;
    this.relation = relation;
    this.estimatedRows = estimatedRows;
  }

  public TableDescription description() {
    return description;
  }

  public Relation relation() {
    return relation;
  }

  @Override
  public RelDataType getRowType(RelDataTypeFactory types) {
    RelDataTypeFactory.Builder row = types.builder();
    for (ColumnDescription column : description.columns()) {
      row.add(
          column.name(), types.createTypeWithNullability(type(column, types), column.nullable()));
    }
    return row.build();
  }

  private static RelDataType type(ColumnDescription column, RelDataTypeFactory types) {
    return switch (column.type()) {
      case DECIMAL -> types.createSqlType(SqlTypeName.DECIMAL, column.precision(), column.scale());
      case TIMESTAMP -> types.createSqlType(SqlTypeName.TIMESTAMP, MILLISECOND_DIGITS);
      case BLOB -> types.createSqlType(SqlTypeName.VARBINARY);
      case XML, OTHER -> XmlType.of(types, column.nullable());
      case VARCHAR, INTEGER, BIGINT, DATE, BOOLEAN ->
          types.createSqlType(SqlTypeName.valueOf(column.type().sqlName()));
    };
  }

  @Override
  public Statistic getStatistic() {
    return Statistics.of(Math.max(1, estimatedRows), List.of());
  }
}
