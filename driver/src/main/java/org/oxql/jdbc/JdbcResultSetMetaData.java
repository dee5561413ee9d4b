package org.oxql.jdbc;

import java.sql.JDBCType;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.List;
import org.oxql.adapter.Column;
import org.oxql.adapter.DataType;

/** Describes the columns of a result. */
final class JdbcResultSetMetaData extends SelfWrapper implements ResultSetMetaData {
  private final List<Column> columns;

  JdbcResultSetMetaData(List<Column> columns) {
    this.columns = columns;
  }

  private Column column(int column) throws SQLException {
    return columns.get(Errors.checkIndex(column, columns.size(), "column"));
  }

  private DataType type(int column) throws SQLException {
    return column(column).type();
  }

  /** Checks the column's number and gives an answer that holds for every column. */
  private <T> T always(int column, T answer) throws SQLException {
    Errors.checkIndex(column, columns.size(), "column");
    return answer;
  }

  @Override
  public int getColumnCount() {
    return columns.size();
  }

  @Override
  public String getColumnLabel(int column) throws SQLException {
    return column(column).label();
  }

  /** The label, as in PostgreSQL: many tools show this and then read the value by it. */
  @Override
  public String getColumnName(int column) throws SQLException {
    return column(column).label();
  }

  @Override
  public String getTableName(int column) throws SQLException {
    return column(column).table();
  }

  @Override
  public String getSchemaName(int column) throws SQLException {
    return column(column).schema();
  }

  @Override
  public String getCatalogName(int column) throws SQLException {
    return always(column, "");
  }

  @Override
  public int getColumnType(int column) throws SQLException {
    return SqlTypes.code(type(column));
  }

  @Override
  public String getColumnTypeName(int column) throws SQLException {
    return type(column).name();
  }

  @Override
  public String getColumnClassName(int column) throws SQLException {
    return SqlTypes.javaClass(type(column).jdbcType()).getName();
  }

  @Override
  public int getPrecision(int column) throws SQLException {
    return SqlTypes.size(type(column));
  }

  @Override
  public int getScale(int column) throws SQLException {
    return type(column).scale();
  }

  @Override
  public int getColumnDisplaySize(int column) throws SQLException {
    return SqlTypes.displaySize(type(column));
  }

  @Override
  public int isNullable(int column) throws SQLException {
    return column(column).nullable() ? columnNullable : columnNoNulls;
  }

  @Override
  public boolean isSigned(int column) throws SQLException {
    return SqlTypes.isNumber(type(column));
  }

  @Override
  public boolean isCaseSensitive(int column) throws SQLException {
    return SqlTypes.isText(type(column)) || type(column).jdbcType() == JDBCType.SQLXML;
  }

  @Override
  public boolean isSearchable(int column) throws SQLException {
    return always(column, true);
  }

  @Override
  public boolean isAutoIncrement(int column) throws SQLException {
    return always(column, false);
  }

  @Override
  public boolean isCurrency(int column) throws SQLException {
    return always(column, false);
  }

  @Override
  public boolean isReadOnly(int column) throws SQLException {
    return always(column, true);
  }

  @Override
  public boolean isWritable(int column) throws SQLException {
    return always(column, false);
  }

  @Override
  public boolean isDefinitelyWritable(int column) throws SQLException {
    return always(column, false);
  }
}
