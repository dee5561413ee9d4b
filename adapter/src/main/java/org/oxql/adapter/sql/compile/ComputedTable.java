package org.oxql.adapter.sql.compile;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.TranslatableTable;
import org.apache.calcite.schema.impl.AbstractTable;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.sql.Views;
import org.oxql.adapter.table.ColumnDescription;
import org.oxql.adapter.table.StoreTable;
import org.oxql.adapter.table.TableDescription;
import org.oxql.adapter.table.shape.SqlText;

/**
 * An inferred table with columns that have a USING expression. It is a view of the table as stored,
 * so the expression may be any SQL, and conditions on the other columns still reach the scan.
 */
final class ComputedTable extends AbstractTable implements TranslatableTable {
  private final StoreTable table;
  private final Tables.ViewCompiler compiler;

  ComputedTable(StoreTable table, Tables.ViewCompiler compiler) {
    this.table = table;
    this.compiler = compiler;
  }

  @Override
  public RelDataType getRowType(RelDataTypeFactory types) {
    return table.getRowType(types);
  }

  @Override
  public <C> @Nullable C unwrap(Class<C> wanted) {
    return wanted == StoreTable.class ? wanted.cast(table) : super.unwrap(wanted);
  }

  @Override
  public RelNode toRel(RelOptTable.ToRelContext context, RelOptTable self) {
    TableDescription description = table.description();
    List<String> items = new ArrayList<>();
    for (ColumnDescription column : description.columns()) {
      items.add(table.expressions().getOrDefault(items.size(), SqlText.quoted(column.name())));
    }
    String query =
        "SELECT %s FROM %s.%s AS %s"
            .formatted(
                String.join(", ", items),
                SqlText.quoted(description.schema()),
                SqlText.quoted(StoreTable.storedName(description.name())),
                SqlText.quoted(description.name()));
    Views.View view =
        new Views.View(description.schema() + "." + description.name(), List.of(), query);
    return RelOptUtil.createCastRel(compiler.relation(view), self.getRowType(), true);
  }
}
