package org.oxql.adapter.table.collection;

import static org.oxql.adapter.table.ColumnType.VARCHAR;

import com.google.common.collect.FluentIterable;
import java.util.Iterator;
import java.util.List;
import org.oxql.adapter.Column;
import org.oxql.adapter.sql.Execution;
import org.oxql.adapter.table.doubt.Doubts;
import org.oxql.adapter.table.mapping.Doubt;
import org.oxql.adapter.table.scan.ComputedRelation;
import org.oxql.adapter.table.scan.Condition;

/** {@code system.doubts}: where the data allows two readings. */
public final class DoubtsTable extends ComputedRelation<Doubt> {
  private static final List<Column<Doubt>> COLUMNS =
      List.of(
          required("collection", VARCHAR, "The collection, and so the schema.", Doubt::collection),
          required("table_name", VARCHAR, "The inferred table.", Doubt::table),
          optional("column_name", VARCHAR, "The column; NULL if it is the table.", Doubt::column),
          required("doubt", VARCHAR, "What may be misread.", Doubt::text),
          required("example", VARCHAR, "Values or paths that show it.", Doubt::example),
          required("cure", VARCHAR, "A statement that settles it.", Doubt::cure));

  public DoubtsTable(String name) {
    super(name, COLUMNS);
  }

  @Override
  protected Iterator<Doubt> items(Execution execution, Condition condition) {
    return FluentIterable.from(execution.snapshot().collections())
        .filter(collection -> mayHold(execution, condition, collection.name()))
        .transformAndConcat(collection -> new Doubts(collection, execution.work()).all())
        .iterator();
  }
}
