package org.oxql.adapter.table.collection;

import static org.oxql.adapter.table.ColumnType.INTEGER;
import static org.oxql.adapter.table.ColumnType.VARCHAR;

import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.sql.Execution;
import org.oxql.adapter.table.scan.ComputedRelation;
import org.oxql.adapter.table.scan.Condition;
import org.oxql.storage.ingest.LoadError;
import org.oxql.storage.ingest.LoadErrors;

/** {@code system.load_errors}: the files that each collection's latest load skipped. */
public final class LoadErrorsTable extends ComputedRelation<LoadError> {
  private static final List<Column<LoadError>> COLUMNS =
      List.of(
          optional("collection", VARCHAR, "NULL if the file never got one.", LoadError::collection),
          required("name", VARCHAR, "The name that the document would have.", LoadError::name),
          optional("line", INTEGER, "Where the fault is, from 1.", error -> known(error.line())),
          optional("col", INTEGER, "Where in that line, from 1.", error -> known(error.column())),
          required("message", VARCHAR, "What the fault is.", LoadError::message));

  public LoadErrorsTable(String name) {
    super(name, COLUMNS);
  }

  private static @Nullable Integer known(int place) {
    return place > 0 ? place : null;
  }

  @Override
  protected Iterator<LoadError> items(Execution execution, Condition condition) {
    return LoadErrors.of(execution.snapshot()).iterator();
  }
}
