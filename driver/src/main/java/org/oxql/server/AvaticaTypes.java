package org.oxql.server;

import java.sql.ParameterMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.calcite.avatica.AvaticaParameter;
import org.apache.calcite.avatica.ColumnMetaData;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.avatica.SqlType;
import org.apache.calcite.avatica.remote.TypedValue;
import org.apache.calcite.avatica.util.ByteString;
import org.jspecify.annotations.Nullable;

/** Converts types and values to those that Avatica's clients know. XML travels as text. */
final class AvaticaTypes {
  /** For Avatica, the precision of a time is the length of its fraction, not of all its text. */
  private static final int FRACTION_DIGITS = 3;

  private AvaticaTypes() {}

  private static int typeFor(int jdbcType) {
    return switch (jdbcType) {
      case Types.TINYINT, Types.SMALLINT, Types.INTEGER -> Types.INTEGER;
      case Types.REAL, Types.FLOAT, Types.DOUBLE -> Types.DOUBLE;
      case Types.BLOB, Types.BINARY, Types.VARBINARY -> Types.VARBINARY;
      case Types.BIGINT, Types.DECIMAL, Types.BOOLEAN, Types.DATE, Types.TIME, Types.TIMESTAMP ->
          jdbcType;
      default -> Types.VARCHAR;
    };
  }

  static Meta.Signature signature(
      String sql, @Nullable ResultSetMetaData result, @Nullable ParameterMetaData given)
      throws SQLException {
    List<ColumnMetaData> columns = new ArrayList<>();
    for (int i = 1; result != null && i <= result.getColumnCount(); i++) {
      columns.add(column(result, i));
    }
    List<AvaticaParameter> parameters = new ArrayList<>();
    for (int i = 1; given != null && i <= given.getParameterCount(); i++) {
      int type = typeFor(given.getParameterType(i));
      parameters.add(
          new AvaticaParameter(
              given.isSigned(i),
              given.getPrecision(i),
              given.getScale(i),
              type,
              given.getParameterTypeName(i),
              SqlType.valueOf(type).boxedClass().getName(),
              "?" + i));
    }
    return Meta.Signature.create(
        columns,
        sql,
        parameters,
        Meta.CursorFactory.LIST,
        columns.isEmpty() ? Meta.StatementType.OTHER_DDL : Meta.StatementType.SELECT);
  }

  private static ColumnMetaData column(ResultSetMetaData all, int i) throws SQLException {
    SqlType type = SqlType.valueOf(typeFor(all.getColumnType(i)));
    return new ColumnMetaData(
        i - 1,
        all.isAutoIncrement(i),
        all.isCaseSensitive(i),
        all.isSearchable(i),
        all.isCurrency(i),
        all.isNullable(i),
        all.isSigned(i),
        all.getColumnDisplaySize(i),
        all.getColumnLabel(i),
        all.getColumnName(i),
        all.getSchemaName(i),
        type == SqlType.TIME || type == SqlType.TIMESTAMP ? FRACTION_DIGITS : all.getPrecision(i),
        all.getScale(i),
        all.getTableName(i),
        all.getCatalogName(i),
        ColumnMetaData.scalar(
            type.id, all.getColumnTypeName(i), ColumnMetaData.Rep.of(type.internal)),
        all.isReadOnly(i),
        all.isWritable(i),
        all.isDefinitelyWritable(i),
        type.boxedClass().getName());
  }

  static @Nullable Object cell(ResultSet result, int column, int type) throws SQLException {
    return switch (type) {
      case Types.VARCHAR -> result.getString(column);
      case Types.VARBINARY -> result.getBytes(column);
      case Types.INTEGER -> result.getObject(column, Integer.class);
      case Types.DOUBLE -> result.getObject(column, Double.class);
      case Types.DATE ->
          convert(
              result.getObject(column, LocalDate.class),
              date -> Math.toIntExact(date.toEpochDay()));
      case Types.TIME ->
          convert(
              result.getObject(column, LocalTime.class),
              time -> time.get(ChronoField.MILLI_OF_DAY));
      case Types.TIMESTAMP ->
          convert(
              result.getObject(column, LocalDateTime.class),
              moment -> moment.toInstant(ZoneOffset.UTC).toEpochMilli());
      default -> result.getObject(column);
    };
  }

  private static <T> @Nullable Object convert(@Nullable T value, Function<T, Object> conversion) {
    return value == null ? null : conversion.apply(value);
  }

  static void bind(PreparedStatement statement, List<TypedValue> values) throws SQLException {
    statement.clearParameters();
    for (int i = 0; i < values.size(); i++) {
      TypedValue value = values.get(i);
      if (value != null) {
        statement.setObject(i + 1, value.value == null ? null : parameter(value));
      }
    }
  }

  /** Dates and times come as counts of days or milliseconds, of wall time. */
  private static Object parameter(TypedValue typed) {
    return switch (typed.type) {
      case JAVA_SQL_DATE -> LocalDate.ofEpochDay(count(typed));
      case JAVA_SQL_TIME -> LocalTime.MIDNIGHT.plus(Duration.ofMillis(count(typed)));
      case JAVA_SQL_TIMESTAMP, JAVA_UTIL_DATE ->
          LocalDateTime.ofInstant(Instant.ofEpochMilli(count(typed)), ZoneOffset.UTC);
      case BYTE_STRING ->
          typed.value instanceof byte[] bytes ? bytes : ((ByteString) typed.toLocal()).getBytes();
      default -> typed.toLocal();
    };
  }

  private static long count(TypedValue typed) {
    return ((Number) typed.value).longValue();
  }
}
