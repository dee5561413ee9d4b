package org.oxql.jdbc;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.math.BigDecimal;
import java.net.URL;
import java.sql.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Date;
import java.sql.NClob;
import java.sql.ParameterMetaData;
import java.sql.PreparedStatement;
import java.sql.Ref;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.RowId;
import java.sql.SQLException;
import java.sql.SQLType;
import java.sql.SQLXML;
import java.sql.Time;
import java.sql.Timestamp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Calendar;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.Prepared;
import org.oxql.storage.ErrorCode;

/** A statement that was checked and planned once, and runs with new parameters each time. */
final class JdbcPreparedStatement extends JdbcStatement implements PreparedStatement {
  private final Prepared prepared;
  private final Parameters parameters;
  private final List<List<@Nullable Object>> batch = new ArrayList<>();

  JdbcPreparedStatement(JdbcConnection connection, Prepared prepared, boolean scrollable) {
    super(connection, scrollable, true);
    this.prepared = prepared;
    this.parameters = new Parameters(connection.gate(), prepared.parameters().size());
  }

  private void set(int index, Parameters.Binding value) throws SQLException {
    checkOpen();
    parameters.set(index, value);
  }

  private void setWallTime(int index, java.util.@Nullable Date value, @Nullable Calendar calendar)
      throws SQLException {
    set(index, () -> value == null ? null : Times.fromSql(value, calendar));
  }

  private void run(Expected expected) throws SQLException {
    start(execution -> run(prepared, Parameters.open(parameters.current()), expected, execution));
  }

  @Override
  void checkTakesText() throws SQLException {
    throw Errors.of(
        ErrorCode.WRONG_CALL,
        "A prepared statement has its SQL already. Call the method without the text.");
  }

  @Override
  public long[] executeLargeBatch() throws SQLException {
    List<List<@Nullable Object>> bound = new ArrayList<>(batch);
    batch.clear();
    try {
      start(execution -> runBatch(bound, execution));
      return batchCounts();
    } catch (SQLException e) {
      // The batch is one change, so none of it has taken effect.
      long[] counts = new long[bound.size()];
      Arrays.fill(counts, EXECUTE_FAILED);
      throw batchFailure(e, counts);
    }
  }

  private void runBatch(List<List<@Nullable Object>> bound, Execution execution)
      throws SQLException, IOException {
    Expected.COUNT.check(prepared);
    List<List<@Nullable Object>> sets = new ArrayList<>();
    for (List<@Nullable Object> values : bound) {
      sets.add(Parameters.open(values));
    }
    if (!sets.isEmpty()) {
      prepared.executeBatch(sets, execution.work()).forEach(this::addUpdate);
    }
  }

  @Override
  public boolean execute() throws SQLException {
    run(Expected.ANYTHING);
    return getResultSet() != null;
  }

  @Override
  public ResultSet executeQuery() throws SQLException {
    run(Expected.ROWS);
    return requireNonNull(getResultSet());
  }

  @Override
  public int executeUpdate() throws SQLException {
    return narrow(executeLargeUpdate());
  }

  @Override
  public long executeLargeUpdate() throws SQLException {
    run(Expected.COUNT);
    return getLargeUpdateCount();
  }

  @Override
  public void addBatch() throws SQLException {
    checkOpen();
    batch.add(parameters.current());
  }

  @Override
  public void clearBatch() throws SQLException {
    checkOpen();
    batch.clear();
  }

  @Override
  public void clearParameters() throws SQLException {
    checkOpen();
    parameters.clear();
  }

  @Override
  public @Nullable ResultSetMetaData getMetaData() throws SQLException {
    checkOpen();
    return prepared.isQuery() ? new JdbcResultSetMetaData(gate().call(prepared::columns)) : null;
  }

  @Override
  public ParameterMetaData getParameterMetaData() throws SQLException {
    checkOpen();
    return new JdbcParameterMetaData(gate().call(prepared::parameters));
  }

  @Override
  public void setObject(int index, @Nullable Object value) throws SQLException {
    set(index, () -> parameters.accept(value));
  }

  @Override
  public void setObject(int index, @Nullable Object value, int sqlType) throws SQLException {
    set(index, () -> Parameters.convert(parameters.accept(value), sqlType));
  }

  @Override
  public void setObject(int index, @Nullable Object value, int sqlType, int scaleOrLength)
      throws SQLException {
    if (value instanceof InputStream in) {
      setBinaryStream(index, in, scaleOrLength);
    } else if (value instanceof Reader in) {
      setCharacterStream(index, in, scaleOrLength);
    } else {
      setObject(index, value, sqlType);
    }
  }

  @Override
  public void setObject(int index, @Nullable Object value, SQLType type) throws SQLException {
    setObject(index, value, type.getVendorTypeNumber());
  }

  @Override
  public void setObject(int index, @Nullable Object value, SQLType type, int scaleOrLength)
      throws SQLException {
    setObject(index, value, type.getVendorTypeNumber(), scaleOrLength);
  }

  @Override
  public void setNull(int index, int sqlType) throws SQLException {
    set(index, () -> null);
  }

  @Override
  public void setBoolean(int index, boolean value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setByte(int index, byte value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setShort(int index, short value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setInt(int index, int value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setLong(int index, long value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setFloat(int index, float value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setDouble(int index, double value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setBigDecimal(int index, BigDecimal value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setString(int index, String value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setBytes(int index, byte[] value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setDate(int index, Date value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setTime(int index, Time value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setTimestamp(int index, Timestamp value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setAsciiStream(int index, InputStream value, int length) throws SQLException {
    set(index, () -> Parameters.bytes(value, length));
  }

  @Override
  @Deprecated
  public void setUnicodeStream(int index, InputStream value, int length) throws SQLException {
    throw Errors.unsupported("setUnicodeStream");
  }

  @Override
  public void setBinaryStream(int index, InputStream value, int length) throws SQLException {
    set(index, () -> Parameters.bytes(value, length));
  }

  @Override
  public void setCharacterStream(int index, Reader value, int length) throws SQLException {
    set(index, () -> Parameters.text(value, length));
  }

  @Override
  public void setRef(int index, Ref value) throws SQLException {
    throw Errors.unsupported("setRef");
  }

  @Override
  public void setBlob(int index, Blob value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setClob(int index, Clob value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setArray(int index, Array value) throws SQLException {
    throw Errors.unsupported("setArray");
  }

  @Override
  public void setDate(int index, Date value, Calendar calendar) throws SQLException {
    setWallTime(index, value, calendar);
  }

  @Override
  public void setTime(int index, Time value, Calendar calendar) throws SQLException {
    setWallTime(index, value, calendar);
  }

  @Override
  public void setTimestamp(int index, Timestamp value, Calendar calendar) throws SQLException {
    setWallTime(index, value, calendar);
  }

  @Override
  public void setNull(int index, int sqlType, String typeName) throws SQLException {
    set(index, () -> null);
  }

  @Override
  public void setURL(int index, URL value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setRowId(int index, RowId value) throws SQLException {
    throw Errors.unsupported("setRowId");
  }

  @Override
  public void setNString(int index, String value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setNCharacterStream(int index, Reader value, long length) throws SQLException {
    set(index, () -> Parameters.text(value, length));
  }

  @Override
  public void setNClob(int index, NClob value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setClob(int index, Reader value, long length) throws SQLException {
    set(index, () -> Parameters.text(value, length));
  }

  @Override
  public void setBlob(int index, InputStream value, long length) throws SQLException {
    set(index, () -> Parameters.bytes(value, length));
  }

  @Override
  public void setNClob(int index, Reader value, long length) throws SQLException {
    set(index, () -> Parameters.text(value, length));
  }

  @Override
  public void setSQLXML(int index, SQLXML value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setAsciiStream(int index, InputStream value, long length) throws SQLException {
    set(index, () -> Parameters.bytes(value, length));
  }

  @Override
  public void setBinaryStream(int index, InputStream value, long length) throws SQLException {
    set(index, () -> Parameters.bytes(value, length));
  }

  @Override
  public void setCharacterStream(int index, Reader value, long length) throws SQLException {
    set(index, () -> Parameters.text(value, length));
  }

  @Override
  public void setAsciiStream(int index, InputStream value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setBinaryStream(int index, InputStream value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setCharacterStream(int index, Reader value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setNCharacterStream(int index, Reader value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setClob(int index, Reader value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setBlob(int index, InputStream value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setNClob(int index, Reader value) throws SQLException {
    setObject(index, value);
  }
}
