package org.oxql.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.common.io.ByteSource;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.net.URL;
import java.sql.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Date;
import java.sql.JDBCType;
import java.sql.NClob;
import java.sql.Ref;
import java.sql.RowId;
import java.sql.SQLException;
import java.sql.SQLXML;
import java.sql.Time;
import java.sql.Timestamp;
import java.util.Calendar;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.Column;
import org.oxql.adapter.XmlValue;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;

/** The getters that take a column's number. */
abstract class ValueResultSet extends LabelledResultSet {
  private boolean wasNull;

  /** A value of the current row, as the session gave it. */
  abstract @Nullable Object value(int column) throws SQLException;

  abstract List<Column> columns();

  /** Where lazy values come from; only a result that has some is asked. */
  abstract LiveRows origin();

  private @Nullable Object look(int column) throws SQLException {
    Object value = value(column);
    wasNull = value == null;
    return value;
  }

  private <T> @Nullable T get(int column, Function<Object, T> conversion) throws SQLException {
    Object value = look(column);
    if (value == null) {
      return null;
    }
    Errors.Call<T> call = () -> convert(column, value, conversion);
    return Values.isLazy(value) ? origin().gate().call(call) : Errors.call(call);
  }

  private <T> T convert(int column, Object value, Function<Object, T> conversion) {
    try {
      return conversion.apply(value);
    } catch (OxqlException e) {
      String label = columns().get(column - 1).label();
      throw new OxqlException(e.code(), "Column " + label + ": " + e.getMessage(), e);
    }
  }

  private SQLXML xml(Object value) {
    if (value instanceof XmlValue xml) {
      return new ResultXml(xml, origin().lease());
    }
    throw Values.cannotRead(value, "SQLXML without XMLPARSE");
  }

  private Blob blob(Object value) {
    return value instanceof ByteSource stored
        ? new JdbcBlob(new LazyBytes(stored, origin().lease()))
        : new JdbcBlob(Values.bytes(value));
  }

  private Object standard(Object value, JDBCType type) {
    return switch (type) {
      case SQLXML -> xml(value);
      case VARCHAR -> Values.text(value);
      case BLOB -> blob(value);
      case BINARY, VARBINARY -> Values.bytes(value);
      case REAL -> Values.single(value);
      default -> requireNonNull(Values.toJdbc(value));
    };
  }

  @Override
  public boolean wasNull() {
    return wasNull;
  }

  @Override
  public @Nullable String getString(int column) throws SQLException {
    return look(column) instanceof String text ? text : get(column, Values::text);
  }

  @Override
  public long getLong(int column) throws SQLException {
    return look(column) instanceof Long number
        ? number
        : requireNonNullElse(get(column, Conversions::toLong), 0L);
  }

  @Override
  public boolean getBoolean(int column) throws SQLException {
    return requireNonNullElse(get(column, Values::truth), false);
  }

  @Override
  public byte getByte(int column) throws SQLException {
    return requireNonNullElse(get(column, Conversions::toByte), (byte) 0);
  }

  @Override
  public short getShort(int column) throws SQLException {
    return requireNonNullElse(get(column, Conversions::toShort), (short) 0);
  }

  @Override
  public int getInt(int column) throws SQLException {
    return requireNonNullElse(get(column, Conversions::toInt), 0);
  }

  @Override
  public float getFloat(int column) throws SQLException {
    return requireNonNullElse(get(column, Values::single), 0f);
  }

  @Override
  public double getDouble(int column) throws SQLException {
    return requireNonNullElse(get(column, Values::approximate), 0d);
  }

  @Override
  public @Nullable BigDecimal getBigDecimal(int column) throws SQLException {
    return get(column, Values::decimal);
  }

  @Override
  @Deprecated
  public @Nullable BigDecimal getBigDecimal(int column, int scale) throws SQLException {
    return get(column, value -> Values.decimal(value).setScale(scale, RoundingMode.HALF_UP));
  }

  @Override
  public byte @Nullable [] getBytes(int column) throws SQLException {
    return get(column, Values::bytes);
  }

  @Override
  public @Nullable Date getDate(int column) throws SQLException {
    return getDate(column, null);
  }

  @Override
  public @Nullable Date getDate(int column, @Nullable Calendar calendar) throws SQLException {
    return get(column, value -> Times.sqlDate(value, calendar));
  }

  @Override
  public @Nullable Time getTime(int column) throws SQLException {
    return getTime(column, null);
  }

  @Override
  public @Nullable Time getTime(int column, @Nullable Calendar calendar) throws SQLException {
    return get(column, value -> Times.sqlTime(value, calendar));
  }

  @Override
  public @Nullable Timestamp getTimestamp(int column) throws SQLException {
    return getTimestamp(column, null);
  }

  @Override
  public @Nullable Timestamp getTimestamp(int column, @Nullable Calendar calendar)
      throws SQLException {
    return get(column, value -> Times.sqlTimestamp(value, calendar));
  }

  @Override
  public @Nullable InputStream getAsciiStream(int column) throws SQLException {
    return get(column, value -> Values.asciiStream(Values.text(value)));
  }

  @Override
  @Deprecated
  public InputStream getUnicodeStream(int column) throws SQLException {
    throw Errors.unsupported("getUnicodeStream; use getCharacterStream");
  }

  @Override
  public @Nullable InputStream getBinaryStream(int column) throws SQLException {
    if (look(column) instanceof XmlValue xml) {
      return origin().gate().call(() -> ResultXml.spool(xml).openOnce());
    }
    Blob blob = getBlob(column);
    return blob == null ? null : JdbcBlob.openOnce(blob);
  }

  @Override
  public @Nullable Reader getCharacterStream(int column) throws SQLException {
    if (look(column) instanceof XmlValue) {
      return new InputStreamReader(requireNonNull(getBinaryStream(column)), UTF_8);
    }
    return get(column, value -> new StringReader(Values.text(value)));
  }

  @Override
  public @Nullable Object getObject(int column) throws SQLException {
    return get(column, value -> standard(value, columns().get(column - 1).type().jdbcType()));
  }

  @Override
  public @Nullable Object getObject(int column, Map<String, Class<?>> types) throws SQLException {
    return getObject(column);
  }

  @Override
  public <T> @Nullable T getObject(int column, @Nullable Class<T> type) throws SQLException {
    if (type == null) {
      throw Errors.of(ErrorCode.BAD_OPTION, "getObject needs a class, not null.");
    }
    if (type == Object.class) {
      return type.cast(getObject(column));
    }
    if (type == SQLXML.class) {
      return type.cast(getSQLXML(column));
    }
    if (type == Blob.class) {
      return type.cast(getBlob(column));
    }
    if (type == InputStream.class) {
      return type.cast(getBinaryStream(column));
    }
    if (type == Reader.class) {
      return type.cast(getCharacterStream(column));
    }
    return get(column, value -> Conversions.to(value, type));
  }

  @Override
  public @Nullable SQLXML getSQLXML(int column) throws SQLException {
    return get(column, this::xml);
  }

  @Override
  public @Nullable Blob getBlob(int column) throws SQLException {
    return get(column, this::blob);
  }

  @Override
  public @Nullable Clob getClob(int column) throws SQLException {
    return getObject(column, Clob.class);
  }

  @Override
  public @Nullable NClob getNClob(int column) throws SQLException {
    return getObject(column, NClob.class);
  }

  @Override
  public @Nullable Array getArray(int column) throws SQLException {
    return getObject(column, Array.class);
  }

  @Override
  public @Nullable URL getURL(int column) throws SQLException {
    return getObject(column, URL.class);
  }

  @Override
  public @Nullable String getNString(int column) throws SQLException {
    return getString(column);
  }

  @Override
  public @Nullable Reader getNCharacterStream(int column) throws SQLException {
    return getCharacterStream(column);
  }

  @Override
  public Ref getRef(int column) throws SQLException {
    throw Errors.unsupported("getRef");
  }

  @Override
  public RowId getRowId(int column) throws SQLException {
    throw Errors.unsupported("getRowId");
  }
}
