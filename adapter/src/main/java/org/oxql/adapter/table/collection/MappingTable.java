package org.oxql.adapter.table.collection;

import static org.oxql.adapter.table.ColumnType.VARCHAR;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.Column;
import org.oxql.adapter.sql.Execution;
import org.oxql.adapter.table.ColumnDescription;
import org.oxql.adapter.table.mapping.InferredTable;
import org.oxql.adapter.table.mapping.Mapping;
import org.oxql.adapter.table.scan.ComputedRelation;
import org.oxql.adapter.table.scan.Condition;
import org.oxql.storage.StoredCollection;

/** {@code system.mapping}: where each column of each inferred table comes from. */
public final class MappingTable extends ComputedRelation<MappingTable.Entry> {
  private static final List<Column<Entry>> COLUMNS =
      List.of(
          required("collection", VARCHAR, "The collection, and so the schema.", Entry::collection),
          required("table_name", VARCHAR, "The inferred table.", Entry::table),
          required("column_name", VARCHAR, "The column.", entry -> entry.column().name()),
          optional("path", VARCHAR, "Where its values are; NULL for a key.", Entry::path),
          required("type", VARCHAR, "Its SQL type.", entry -> entry.column().type().sqlName()),
          optional(
              "references_table",
              VARCHAR,
              "For _parent_id, the parent tables, with commas between them.",
              Entry::references));

  /** One column of one table. */
  public record Entry(
      String collection,
      String table,
      ColumnDescription column,
      @Nullable String path,
      @Nullable String references) {}

  public MappingTable(String name) {
    super(name, COLUMNS);
  }

  @Override
  protected Iterator<Entry> items(Execution execution, Condition condition) {
    List<Entry> entries = new ArrayList<>();
    for (StoredCollection collection : execution.snapshot().collections()) {
      Mapping mapping = Mapping.of(collection);
      for (InferredTable table : mapping.tables()) {
        addColumns(collection.name(), mapping, table, entries);
      }
    }
    return entries.iterator();
  }

  private static void addColumns(
      String collection, Mapping mapping, InferredTable table, List<Entry> entries) {
    InferredRelation relation = new InferredRelation(collection, mapping, table);
    Set<String> parents = mapping.parentTables(table);
    List<ColumnDescription> columns = relation.shownColumns();
    for (int i = 0; i < columns.size(); i++) {
      ColumnDescription column = columns.get(i);
      String path = relation.hasPath(i) ? column.remarks() : null;
      boolean refers = column.name().equals(InferredTable.PARENT_ID) && !parents.isEmpty();
      String references = refers ? String.join(", ", parents) : null;
      entries.add(new Entry(collection, table.name(), column, path, references));
    }
  }
}
