package org.oxql.adapter.table;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.Statistic;
import org.apache.calcite.schema.Statistics;
import org.apache.calcite.schema.impl.AbstractTable;
import org.oxql.adapter.table.mapping.InferredTable;
import org.oxql.adapter.table.scan.Relation;

/** A table as Calcite sees it. It holds no snapshot, only the size it had when it was made. */
public final class StoreTable extends AbstractTable {

  private final TableDescription description;
  private final Relation relation;
  private final double estimatedRows;
  private final Map<Integer, String> expressions;

  StoreTable(TableDescription description, Relation relation, double estimatedRows) {
    this(description, relation, estimatedRows, Map.of());
  }

  StoreTable(
      TableDescription description,
      Relation relation,
      double estimatedRows,
      Map<Integer, String> expressions) {
    this.expressions = expressions;
    this.description = description;
    this.relation = relation;
    this.estimatedRows = estimatedRows;
  }

  public TableDescription description() {
    return description;
  }

  /** Its first columns are those of the description; only the last can be hidden. */
  public Relation relation() {
    return relation;
  }

  public boolean hides(String column) {
    ColumnDescription last = relation.columns().get(relation.columns().size() - 1);
    return last.hidden() && last.name().equals(column);
  }

  /**
   * The table without the {@code _id} that is the last column of those of elements and attributes.
   */
  public StoreTable withoutNodeKey() {
    List<ColumnDescription> columns = description.columns();
    int last = columns.size() - 1;
    return description.kind() == TableDescription.Kind.COLLECTION
            && columns.get(last).name().equals(InferredTable.ID)
        ? new StoreTable(description.withColumns(columns.subList(0, last)), relation, estimatedRows)
        : this;
  }

  /** The table for a query that may name the hidden columns. */
  public StoreTable withHiddenColumns() {
    List<ColumnDescription> all = relation.columns();
    List<ColumnDescription> shown = description.columns();
    List<ColumnDescription> columns =
        Stream.concat(shown.stream(), all.stream().skip(shown.size())).toList();
    return new StoreTable(description.withColumns(columns), relation, estimatedRows, expressions);
  }

  /** By their index, the SQL that computes some columns from those of {@link #asStored}. */
  public Map<Integer, String> expressions() {
    return expressions;
  }

  /** The name under which queries find {@link #asStored}, and which no catalogue lists. */
  public static String storedName(String table) {
    return table + " (as stored)";
  }

  /** The table with the stored text in the place of each computed column. */
  StoreTable asStored() {
    return new StoreTable(description.withColumns(relation.columns()), relation, estimatedRows);
  }

  @Override
  public RelDataType getRowType(RelDataTypeFactory types) {
    RelDataTypeFactory.Builder row = types.builder();
    description.columns().forEach(column -> row.add(column.name(), column.sqlType()));
    return row.build();
  }

  @Override
  public Statistic getStatistic() {
    return Statistics.of(Math.max(1, estimatedRows), List.of());
  }
}
