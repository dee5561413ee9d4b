package org.oxql.adapter.sql.compile;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.function.Supplier;
import org.apache.calcite.config.CalciteConnectionConfig;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.TranslatableTable;
import org.apache.calcite.schema.impl.AbstractTable;
import org.apache.calcite.sql.validate.SqlNameMatchers;
import org.oxql.adapter.Catalogue;
import org.oxql.adapter.sql.Views;
import org.oxql.adapter.table.Schemas;
import org.oxql.adapter.table.StoreTable;
import org.oxql.storage.Snapshot;

/** The tables and views of one snapshot, as the validator looks them up. */
final class Tables extends CalciteCatalogReader {
  /** Compiles the queries of views. */
  interface ViewCompiler {
    RelDataType rowType(Views.View view);

    RelNode relation(Views.View view);
  }

  /** Which columns of the tables a query sees, and which of those its {@code *} leaves out. */
  record Visibility(boolean hasHiddenColumns, boolean hidesNodes, boolean hasNodeKeys) {
    StoreTable of(StoreTable table) {
      StoreTable seen = hasHiddenColumns ? table.withHiddenColumns() : table;
      return hasNodeKeys ? seen : seen.withoutNodeKey();
    }
  }

  private final Visibility visibility;

  Tables(
      Snapshot snapshot,
      String defaultSchema,
      RelDataTypeFactory types,
      ViewCompiler compiler,
      Visibility visibility) {
    super(
        rootSchema(snapshot, compiler, visibility),
        SqlNameMatchers.withCaseSensitive(false),
        List.of(List.of(defaultSchema), List.of(Catalogue.MAIN), List.of()),
        types,
        CalciteConnectionConfig.DEFAULT);
    this.visibility = visibility;
  }

  Visibility visibility() {
    return visibility;
  }

  private static CalciteSchema rootSchema(
      Snapshot snapshot, ViewCompiler compiler, Visibility visibility) {
    CalciteSchema root = CalciteSchema.createRootSchema(false, false);
    Schemas.of(
            snapshot,
            table -> {
              StoreTable seen = visibility.of(table);
              return seen.expressions().isEmpty() ? seen : new ComputedTable(seen, compiler);
            })
        .forEach(root::add);
    CalciteSchema main = requireNonNull(root.getSubSchema(Catalogue.MAIN, true));
    Views.all(snapshot).forEach(view -> main.add(view.name(), new ViewTable(view, compiler)));
    return root;
  }

  private static final class ViewTable extends AbstractTable implements TranslatableTable {
    private final Views.View view;
    private final ViewCompiler compiler;
    private final Supplier<RelDataType> rowType;

    ViewTable(Views.View view, ViewCompiler compiler) {
      this.view = view;
      this.compiler = compiler;
      this.rowType = Suppliers.memoize(() -> compiler.rowType(view));
    }

    @Override
    public RelDataType getRowType(RelDataTypeFactory types) {
      return rowType.get();
    }

    @Override
    public RelNode toRel(RelOptTable.ToRelContext context, RelOptTable table) {
      return RelOptUtil.createCastRel(compiler.relation(view), table.getRowType(), true);
    }
  }
}
