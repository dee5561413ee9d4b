package org.oxql.adapter.table.collection;

import static org.oxql.adapter.table.ColumnType.VARCHAR;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.oxql.adapter.Column;
import org.oxql.adapter.sql.Execution;
import org.oxql.adapter.table.mapping.InferredTable;
import org.oxql.adapter.table.mapping.Mapping;
import org.oxql.adapter.table.mapping.TypeReason;
import org.oxql.adapter.table.scan.ComputedRelation;
import org.oxql.adapter.table.scan.Condition;
import org.oxql.storage.StoredCollection;
import org.oxql.storage.index.CollectionReader;

/** {@code system.type_reasons}: what has decided the type of each inferred column. */
public final class TypeReasonsTable extends ComputedRelation<TypeReasonsTable.Entry> {
  private static final List<Column<Entry>> COLUMNS =
      List.of(
          required("collection", VARCHAR, "The collection, and so the schema.", Entry::collection),
          required("table_name", VARCHAR, "The inferred table.", Entry::table),
          required("column_name", VARCHAR, "The column.", Entry::column),
          required(
              "reason",
              VARCHAR,
              "What is true of the example, or else of the column.",
              entry -> entry.reason().get().text()),
          optional(
              "example",
              VARCHAR,
              "The value that has decided the type.",
              entry -> entry.reason().get().example()));

  /** One column, whose values are read only if its reason is asked for. */
  public record Entry(
      String collection, String table, String column, Supplier<TypeReason> reason) {}

  public TypeReasonsTable(String name) {
    super(name, COLUMNS);
  }

  @Override
  protected Iterator<Entry> items(Execution execution, Condition condition) {
    List<Entry> entries = new ArrayList<>();
    for (StoredCollection collection : execution.snapshot().collections()) {
      CollectionReader reader = execution.reader(collection.name());
      for (InferredTable table : Mapping.of(collection).tables()) {
        table
            .columns()
            .forEach(
                column ->
                    entries.add(
                        new Entry(
                            collection.name(),
                            table.name(),
                            column.name(),
                            Suppliers.memoize(() -> TypeReason.of(reader, column)))));
      }
    }
    return entries.iterator();
  }
}
