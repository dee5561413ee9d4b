package org.oxql.jdbc;

import java.sql.ParameterMetaData;
import java.sql.SQLException;
import java.util.List;
import org.oxql.adapter.Column;
import org.oxql.adapter.DataType;

/** Describes the parameters of a prepared statement. */
final class JdbcParameterMetaData extends SelfWrapper implements ParameterMetaData {
  private final List<Column> parameters;

  JdbcParameterMetaData(List<Column> parameters) {
    this.parameters = parameters;
  }

  private int index(int parameter) throws SQLException {
    return Errors.checkIndex(parameter, parameters.size(), "parameter");
  }

  private DataType type(int parameter) throws SQLException {
    return parameters.get(index(parameter)).type();
  }

  @Override
  public int getParameterCount() {
    return parameters.size();
  }

  @Override
  public int isNullable(int parameter) throws SQLException {
    return parameters.get(index(parameter)).nullable() ? parameterNullable : parameterNoNulls;
  }

  @Override
  public boolean isSigned(int parameter) throws SQLException {
    return SqlTypes.isNumber(type(parameter));
  }

  @Override
  public int getPrecision(int parameter) throws SQLException {
    return SqlTypes.size(type(parameter));
  }

  @Override
  public int getScale(int parameter) throws SQLException {
    return type(parameter).scale();
  }

  @Override
  public int getParameterType(int parameter) throws SQLException {
    return SqlTypes.code(type(parameter));
  }

  @Override
  public String getParameterTypeName(int parameter) throws SQLException {
    return type(parameter).name();
  }

  @Override
  public String getParameterClassName(int parameter) throws SQLException {
    return SqlTypes.javaClass(type(parameter).jdbcType()).getName();
  }

  @Override
  public int getParameterMode(int parameter) throws SQLException {
    index(parameter);
    return parameterModeIn;
  }
}
