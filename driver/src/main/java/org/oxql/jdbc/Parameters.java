package org.oxql.jdbc;

import com.google.common.io.ByteSource;
import com.google.common.io.ByteStreams;
import com.google.common.io.CharSource;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.Writer;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.SQLException;
import java.sql.SQLXML;
import java.sql.Types;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Calendar;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import javax.xml.transform.dom.DOMSource;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.XmlValue;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.document.Dom;
import org.w3c.dom.Node;

/**
 * The values bound to a prepared statement. Streams are read when they are bound, so that a client
 * may close them at once and a statement may run twice.
 */
final class Parameters {
  /** Turns what a client passed into the value to keep. */
  interface Binding {
    @Nullable Object value() throws SQLException, IOException;
  }

  private static final Object UNSET = new Object();

  private final Gate gate;
  private final @Nullable Object[] values;

  Parameters(Gate gate, int count) {
    this.gate = gate;
    this.values = new Object[count];
    clear();
  }

  void clear() {
    Arrays.fill(values, UNSET);
  }

  void set(int index, Binding binding) throws SQLException {
    int position = Errors.checkIndex(index, values.length, "parameter");
    values[position] = Errors.call(() -> Optional.ofNullable(binding.value())).orElse(null);
  }

  /** The values as they are bound now, all of which must be. */
  List<@Nullable Object> current() throws SQLException {
    for (int i = 0; i < values.length; i++) {
      if (UNSET.equals(values[i])) {
        throw Errors.of(ErrorCode.BAD_PARAMETER, "Parameter " + (i + 1) + " has no value.");
      }
    }
    return Arrays.asList(values.clone());
  }

  /** Bound values in the classes that a session takes, for one execution. */
  static List<@Nullable Object> open(List<@Nullable Object> bound)
      throws SQLException, IOException {
    List<@Nullable Object> opened = new ArrayList<>(bound.size());
    for (Object value : bound) {
      if (value instanceof CharSource text) {
        opened.add(text.openStream());
      } else {
        opened.add(value instanceof ResultXml xml ? xml.value() : value);
      }
    }
    return opened;
  }

  /** What is kept for an object that a client passes. */
  @Nullable Object accept(@Nullable Object value) throws SQLException, IOException {
    if (value == null || value instanceof String || value instanceof Boolean) {
      return value;
    }
    if (value instanceof Number number) {
      return acceptNumber(number);
    }
    if (value instanceof CharSequence
        || value instanceof Character
        || value instanceof UUID
        || value instanceof java.net.URL) {
      return value.toString();
    }
    if (value instanceof java.util.Date date) {
      return Times.fromSql(date, null);
    }
    if (value instanceof Calendar calendar) {
      return Times.fromSql(calendar.getTime(), calendar);
    }
    if (value instanceof Instant
        || value instanceof OffsetDateTime
        || value instanceof ZonedDateTime) {
      return LocalDateTime.ofInstant(Instant.from((Temporal) value), ZoneOffset.UTC);
    }
    if (value instanceof LocalDate
        || value instanceof LocalTime
        || value instanceof LocalDateTime) {
      return value;
    }
    return acceptLarge(value);
  }

  private static Object acceptNumber(Number number) {
    if (number instanceof Byte || number instanceof Short) {
      return number.intValue();
    }
    if (number instanceof Float) {
      // Widening would turn 0.1 into 0.10000000149.
      return Double.valueOf(number.toString());
    }
    boolean usual = number instanceof Integer || number instanceof Long || number instanceof Double;
    return usual ? number : Values.decimal(number);
  }

  private @Nullable Object acceptLarge(Object value) throws SQLException, IOException {
    if (value instanceof byte[] bytes) {
      return bytes.clone();
    }
    if (value instanceof InputStream in) {
      return bytes(in, -1);
    }
    if (value instanceof Reader in) {
      return text(in, -1);
    }
    if (value instanceof Blob blob) {
      return bytes(blob.getBinaryStream(), -1);
    }
    if (value instanceof Clob clob) {
      return text(clob.getCharacterStream(), -1);
    }
    if (value instanceof SQLXML xml) {
      return acceptXml(xml);
    }
    if (value instanceof DOMSource source) {
      return accept(source.getNode());
    }
    if (value instanceof Node node) {
      return XmlValue.of(Dom.fromDom(node));
    }
    throw Errors.of(
        ErrorCode.WRONG_TYPE, "A " + value.getClass().getName() + " cannot be a parameter.");
  }

  private @Nullable Object acceptXml(SQLXML xml) throws SQLException, IOException {
    if (xml instanceof ResultXml stored && stored.belongsTo(gate)) {
      return stored;
    }
    if (xml instanceof ParameterXml written) {
      Object content = written.content();
      return content instanceof Node ? accept(content) : content;
    }
    try (Reader in = xml.getCharacterStream()) {
      return text(in, -1);
    }
  }

  /** Converts to the type that a client names, where that makes a difference. */
  static @Nullable Object convert(@Nullable Object value, int sqlType) {
    if (value == null || value instanceof CharSource || value instanceof ByteSource) {
      return value;
    }
    return switch (sqlType) {
      case Types.CHAR, Types.VARCHAR, Types.LONGVARCHAR, Types.NCHAR, Types.NVARCHAR ->
          value instanceof byte[] ? value : Values.text(value);
      case Types.BOOLEAN, Types.BIT -> Values.truth(value);
      case Types.TINYINT, Types.SMALLINT, Types.INTEGER -> Conversions.toInt(value);
      case Types.BIGINT -> Conversions.toLong(value);
      case Types.DECIMAL, Types.NUMERIC -> Values.decimal(value);
      case Types.REAL, Types.FLOAT, Types.DOUBLE -> Values.approximate(value);
      case Types.DATE -> Times.date(value);
      case Types.TIME -> Times.time(value);
      case Types.TIMESTAMP -> Times.timestamp(value);
      default -> value;
    };
  }

  /** Reads {@code length} bytes, or all if it is negative. */
  static @Nullable Object bytes(@Nullable InputStream in, long length) throws IOException {
    if (in == null) {
      return null;
    }
    Spool spool = Spool.of(length < 0 ? in : ByteStreams.limit(in, length));
    checkLength(spool.size(), length);
    return spool.isInMemory() ? spool.read() : spool;
  }

  /** Reads {@code length} characters, or all if it is negative. */
  static @Nullable Object text(@Nullable Reader in, long length) throws IOException {
    if (in == null) {
      return null;
    }
    Spool spool = new Spool();
    long limit = length < 0 ? Long.MAX_VALUE : length;
    long total = 0;
    try (Writer out = spool.writer()) {
      char[] buffer = new char[8192];
      for (int count = 0; count >= 0 && total < limit; ) {
        count = in.read(buffer, 0, (int) Math.min(buffer.length, limit - total));
        out.write(buffer, 0, Math.max(count, 0));
        total += Math.max(count, 0);
      }
    }
    checkLength(total, length);
    return spool.isInMemory() ? spool.text().read() : spool.text();
  }

  private static void checkLength(long read, long announced) {
    if (read < announced) {
      throw new OxqlException(
          ErrorCode.BAD_VALUE,
          "The stream ended after " + read + " of the announced length of " + announced + ".");
    }
  }
}
