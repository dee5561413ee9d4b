package org.oxql.adapter.sql.statement;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.Column;
import org.oxql.adapter.Rows;
import org.oxql.adapter.sql.Failures;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.Snapshot;
import org.oxql.storage.Work;

/** Rows that are pulled from an iterator, of which the first is computed at once. */
final class StreamedRows implements Rows {
  private final Snapshot snapshot;
  private final Work work;
  private final List<Column> columns;
  private final Cells cells;
  private Iterator<@Nullable Object[]> rows;
  private @Nullable Object @Nullable [] current;
  private @Nullable OxqlException failure;
  private boolean closed;

  /** Reads one value of a row. */
  interface Cells {
    @Nullable Object value(@Nullable Object[] row, int column);
  }

  StreamedRows(
      Snapshot snapshot,
      Work work,
      List<Column> columns,
      Iterator<@Nullable Object[]> rows,
      Cells cells) {
    this.snapshot = snapshot;
    this.work = work;
    this.columns = columns;
    this.cells = cells;
    // So that a query which has to sort or group fails, or is cancelled, while it is executed.
    this.rows = rows.hasNext() ? rows : Collections.emptyIterator();
  }

  @Override
  public List<Column> columns() {
    return columns;
  }

  @Override
  public boolean next() {
    if (failure != null) {
      throw failure;
    }
    try {
      work.step();
      current = rows.hasNext() ? rows.next() : null;
      return current != null;
    } catch (RuntimeException | AssertionError | LinkageError | VirtualMachineError thrown) {
      release();
      failure = Failures.translate(thrown);
      throw failure;
    }
  }

  @Override
  public @Nullable Object get(int column) {
    if (current == null) {
      throw new OxqlException(ErrorCode.INVALID_STATEMENT, "There is no current row.");
    }
    return cells.value(current, column);
  }

  @Override
  public Hold retain() {
    return snapshot.retain()::close;
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      release();
      snapshot.close();
    }
  }

  private void release() {
    rows = Collections.emptyIterator();
    current = null;
  }
}
