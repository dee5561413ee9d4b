package org.oxql.jdbc;

import java.sql.Array;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.Column;
import org.oxql.adapter.DataType;

/** An ARRAY value. Its element type is that of its first element that is not NULL. */
final class JdbcArray implements Array {
  private final List<@Nullable Object> elements;
  private final DataType type;

  /** Takes elements that are not lazy. */
  JdbcArray(List<@Nullable Object> elements) {
    this.elements = elements;
    this.type =
        elements.stream()
            .filter(Objects::nonNull)
            .findFirst()
            .map(SqlTypes::of)
            .orElse(DataType.VARCHAR);
  }

  @Override
  public String getBaseTypeName() {
    return type.name();
  }

  @Override
  public int getBaseType() {
    return SqlTypes.code(type);
  }

  @Override
  public Object getArray() throws SQLException {
    return getArray(1, elements.size());
  }

  @Override
  public Object getArray(Map<String, Class<?>> types) throws SQLException {
    return getArray();
  }

  @Override
  public Object getArray(long index, int count) throws SQLException {
    return slice(index, count).stream().map(Values::toJdbc).toArray();
  }

  @Override
  public Object getArray(long index, int count, Map<String, Class<?>> types) throws SQLException {
    return getArray(index, count);
  }

  @Override
  public ResultSet getResultSet() throws SQLException {
    return getResultSet(1, elements.size());
  }

  @Override
  public ResultSet getResultSet(Map<String, Class<?>> types) throws SQLException {
    return getResultSet();
  }

  @Override
  public ResultSet getResultSet(long index, int count) throws SQLException {
    Listing listing =
        new Listing(
            List.of(Column.of("INDEX", DataType.BIGINT, false), Column.of("VALUE", type, true)));
    long next = index;
    for (Object element : slice(index, count)) {
      listing.add(next++, element);
    }
    return listing.toResultSet();
  }

  @Override
  public ResultSet getResultSet(long index, int count, Map<String, Class<?>> types)
      throws SQLException {
    return getResultSet(index, count);
  }

  private List<@Nullable Object> slice(long index, int count) throws SQLException {
    Errors.checkArgument(index >= 1 && index <= elements.size() + 1, "index", index);
    Errors.checkArgument(count >= 0, "count", count);
    return elements.subList((int) index - 1, (int) Math.min(elements.size(), index - 1 + count));
  }

  @Override
  public void free() {}

  @Override
  public String toString() {
    return Values.text(elements);
  }
}
