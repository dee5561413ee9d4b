package org.oxql.jdbc;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.Column;
import org.oxql.storage.ErrorCode;

/** A result: its position and its life. Rows stream unless a scrollable result was asked for. */
final class JdbcResultSet extends ValueResultSet {
  private final List<Column> columns;
  private final RowCursor cursor;
  private final JdbcResultSetMetaData metaData;
  private final @Nullable JdbcStatement statement;
  private final @Nullable LiveRows live;
  private final AtomicBoolean closed = new AtomicBoolean();
  private @Nullable Map<String, Integer> positions;
  private int fetchSize;
  private int fetchDirection = FETCH_FORWARD;

  /** A result that the driver made itself. */
  JdbcResultSet(List<Column> columns, RowCursor.Source rows) {
    this(columns, new RowCursor(rows, true), null, null);
  }

  JdbcResultSet(
      List<Column> columns,
      RowCursor cursor,
      @Nullable JdbcStatement statement,
      @Nullable LiveRows live) {
    this.columns = columns;
    this.cursor = cursor;
    this.metaData = new JdbcResultSetMetaData(columns);
    this.statement = statement;
    this.live = live;
  }

  private RowCursor cursor() throws SQLException {
    checkOpen();
    return cursor;
  }

  private RowCursor scrollable() throws SQLException {
    if (!cursor().isScrollable()) {
      throw Errors.of(
          ErrorCode.BAD_CURSOR_STATE,
          "The result moves forward only. Create the statement with TYPE_SCROLL_INSENSITIVE.");
    }
    return cursor;
  }

  private void checkOpen() throws SQLException {
    if (closed.get()) {
      throw Errors.closed("result set");
    }
  }

  @Override
  @Nullable Object value(int column) throws SQLException {
    @Nullable Object[] row = cursor().current();
    if (row == null) {
      throw Errors.of(
          ErrorCode.BAD_CURSOR_STATE,
          "The result is not on a row. Read values only after next() has returned true.");
    }
    return row[Errors.checkIndex(column, row.length, "column")];
  }

  @Override
  List<Column> columns() {
    return columns;
  }

  @Override
  LiveRows origin() {
    return requireNonNull(live);
  }

  @Override
  public int findColumn(String label) throws SQLException {
    checkOpen();
    if (positions == null) {
      positions = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
      for (int i = 0; i < columns.size(); i++) {
        positions.putIfAbsent(columns.get(i).label(), i + 1);
      }
    }
    Integer position = positions.get(String.valueOf(label));
    if (position == null) {
      throw Errors.of(
          ErrorCode.UNKNOWN_COLUMN,
          "The result has no column %s. Its columns are %s."
              .formatted(label, String.join(", ", Lists.transform(columns, Column::label))));
    }
    return position;
  }

  @Override
  public boolean isClosed() {
    return closed.get();
  }

  @Override
  public void close() throws SQLException {
    if (closed.getAndSet(true)) {
      return;
    }
    if (live != null) {
      live.close();
    }
    if (statement != null) {
      statement.resultClosed(this);
    }
  }

  @Override
  public boolean next() throws SQLException {
    return cursor().moveTo(cursor.position() + 1);
  }

  @Override
  public boolean previous() throws SQLException {
    return relative(-1);
  }

  @Override
  public boolean relative(int rows) throws SQLException {
    return scrollable().moveTo(cursor.position() + rows);
  }

  @Override
  public boolean absolute(int row) throws SQLException {
    return scrollable().moveTo(row < 0 ? cursor.count() + 1 + row : row);
  }

  @Override
  public boolean first() throws SQLException {
    return absolute(1);
  }

  @Override
  public boolean last() throws SQLException {
    return absolute(-1);
  }

  @Override
  public void beforeFirst() throws SQLException {
    absolute(0);
  }

  @Override
  public void afterLast() throws SQLException {
    scrollable().moveTo(Long.MAX_VALUE);
  }

  @Override
  public boolean isBeforeFirst() throws SQLException {
    return cursor().position() == 0 && cursor.has(1);
  }

  @Override
  public boolean isAfterLast() throws SQLException {
    return cursor().position() > 1 && cursor.current() == null;
  }

  @Override
  public boolean isFirst() throws SQLException {
    return getRow() == 1;
  }

  @Override
  public boolean isLast() throws SQLException {
    return cursor().current() != null && !cursor.has(cursor.position() + 1);
  }

  @Override
  public int getRow() throws SQLException {
    return cursor().current() == null ? 0 : (int) Math.min(cursor.position(), Integer.MAX_VALUE);
  }

  @Override
  public ResultSetMetaData getMetaData() throws SQLException {
    checkOpen();
    return metaData;
  }

  @Override
  public @Nullable Statement getStatement() throws SQLException {
    checkOpen();
    return statement;
  }

  @Override
  public @Nullable SQLWarning getWarnings() throws SQLException {
    checkOpen();
    return live == null ? null : Errors.warnings(live.execution().warnings());
  }

  @Override
  public void clearWarnings() throws SQLException {
    checkOpen();
    if (live != null) {
      live.execution().clearWarnings();
    }
  }

  @Override
  public void setFetchDirection(int direction) throws SQLException {
    JdbcStatement.checkDirection(direction);
    if (direction != FETCH_FORWARD) {
      scrollable();
    }
    fetchDirection = direction;
  }

  @Override
  public int getFetchDirection() throws SQLException {
    checkOpen();
    return fetchDirection;
  }

  @Override
  public void setFetchSize(int rows) throws SQLException {
    checkOpen();
    fetchSize = Math.max(rows, 0);
  }

  @Override
  public int getFetchSize() throws SQLException {
    checkOpen();
    return fetchSize;
  }

  @Override
  public int getType() throws SQLException {
    return cursor().isScrollable() ? TYPE_SCROLL_INSENSITIVE : TYPE_FORWARD_ONLY;
  }

  @Override
  public int getConcurrency() throws SQLException {
    checkOpen();
    return CONCUR_READ_ONLY;
  }

  @Override
  public int getHoldability() throws SQLException {
    checkOpen();
    return HOLD_CURSORS_OVER_COMMIT;
  }

  @Override
  public boolean rowUpdated() throws SQLException {
    checkOpen();
    return false;
  }

  @Override
  public boolean rowInserted() throws SQLException {
    checkOpen();
    return false;
  }

  @Override
  public boolean rowDeleted() throws SQLException {
    checkOpen();
    return false;
  }

  @Override
  public String getCursorName() throws SQLException {
    throw Errors.unsupported("named cursors");
  }
}
