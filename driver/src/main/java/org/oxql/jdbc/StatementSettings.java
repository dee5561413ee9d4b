package org.oxql.jdbc;

import java.sql.ResultSet;
import java.sql.SQLException;

/** What a client may set on a statement before running it. */
abstract class StatementSettings extends SelfWrapper implements OxqlStatement {
  private final boolean scrollable;
  private ProgressListener progressListener = (done, total) -> {};
  private long maxRows;
  private int timeoutSeconds;
  private int fetchSize;
  private int fetchDirection = ResultSet.FETCH_FORWARD;
  private boolean escapeProcessing = true;
  private boolean poolable;
  private boolean closeOnCompletion;

  StatementSettings(boolean scrollable, boolean poolable) {
    this.scrollable = scrollable;
    this.poolable = poolable;
  }

  abstract void checkOpen() throws SQLException;

  static void checkDirection(int direction) throws SQLException {
    Errors.checkArgument(
        direction >= ResultSet.FETCH_FORWARD && direction <= ResultSet.FETCH_UNKNOWN,
        "fetch direction",
        direction);
  }

  static int narrow(long count) {
    return (int) Math.min(count, Integer.MAX_VALUE);
  }

  final Execution newExecution() {
    return new Execution(timeoutSeconds, progressListener);
  }

  final String translate(String sql) {
    return escapeProcessing ? Escapes.translate(sql) : sql;
  }

  @Override
  public void setProgressListener(ProgressListener listener) {
    progressListener = listener;
  }

  @Override
  public int getMaxRows() throws SQLException {
    return narrow(getLargeMaxRows());
  }

  @Override
  public void setMaxRows(int rows) throws SQLException {
    setLargeMaxRows(rows);
  }

  @Override
  public long getLargeMaxRows() throws SQLException {
    checkOpen();
    return maxRows;
  }

  @Override
  public void setLargeMaxRows(long rows) throws SQLException {
    checkOpen();
    Errors.checkArgument(rows >= 0, "number of rows", rows);
    maxRows = rows;
  }

  @Override
  public int getQueryTimeout() throws SQLException {
    checkOpen();
    return timeoutSeconds;
  }

  @Override
  public void setQueryTimeout(int seconds) throws SQLException {
    checkOpen();
    Errors.checkArgument(seconds >= 0, "time limit", seconds);
    timeoutSeconds = seconds;
  }

  @Override
  public int getFetchSize() throws SQLException {
    checkOpen();
    return fetchSize;
  }

  @Override
  public void setFetchSize(int rows) throws SQLException {
    checkOpen();
    // Tools pass Integer.MIN_VALUE to ask for streaming, which they get anyway.
    fetchSize = Math.max(rows, 0);
  }

  @Override
  public int getFetchDirection() throws SQLException {
    checkOpen();
    return fetchDirection;
  }

  @Override
  public void setFetchDirection(int direction) throws SQLException {
    checkOpen();
    checkDirection(direction);
    fetchDirection = direction;
  }

  @Override
  public int getMaxFieldSize() throws SQLException {
    checkOpen();
    return 0;
  }

  @Override
  public void setMaxFieldSize(int bytes) throws SQLException {
    checkOpen();
    // Values are never cut short, and getMaxFieldSize goes on saying so.
    Errors.checkArgument(bytes >= 0, "field size", bytes);
  }

  @Override
  public void setEscapeProcessing(boolean on) throws SQLException {
    checkOpen();
    escapeProcessing = on;
  }

  @Override
  public boolean isPoolable() throws SQLException {
    checkOpen();
    return poolable;
  }

  @Override
  public void setPoolable(boolean poolable) throws SQLException {
    checkOpen();
    this.poolable = poolable;
  }

  @Override
  public boolean isCloseOnCompletion() throws SQLException {
    checkOpen();
    return closeOnCompletion;
  }

  @Override
  public void closeOnCompletion() throws SQLException {
    checkOpen();
    closeOnCompletion = true;
  }

  @Override
  public int getResultSetType() throws SQLException {
    checkOpen();
    return scrollable ? ResultSet.TYPE_SCROLL_INSENSITIVE : ResultSet.TYPE_FORWARD_ONLY;
  }

  @Override
  public int getResultSetConcurrency() throws SQLException {
    checkOpen();
    return ResultSet.CONCUR_READ_ONLY;
  }

  @Override
  public int getResultSetHoldability() throws SQLException {
    checkOpen();
    return ResultSet.HOLD_CURSORS_OVER_COMMIT;
  }

  @Override
  public void setCursorName(String name) throws SQLException {
    throw Errors.unsupported("named cursors");
  }

  /** Always quotes: the default leaves reserved words bare. */
  @Override
  public String enquoteIdentifier(String identifier, boolean alwaysQuote) {
    boolean quoted = identifier.matches("\"([^\"]|\"\")++\"");
    return quoted ? identifier : '"' + identifier.replace("\"", "\"\"") + '"';
  }

  @Override
  public String enquoteNCharLiteral(String text) throws SQLException {
    return enquoteLiteral(text);
  }
}
