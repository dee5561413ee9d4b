package org.oxql.jdbc;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.sql.ResultSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.Column;
import org.oxql.adapter.DataType;

/** A small result that the driver makes itself, such as metadata or generated keys. */
final class Listing {
  private final List<Column> columns;
  private final List<@Nullable Object[]> rows = new ArrayList<>();

  Listing(List<Column> columns) {
    this.columns = columns;
  }

  /**
   * Takes column names between blanks. A name is text unless it ends in {@code :int}, {@code
   * :short}, {@code :long} or {@code :boolean}.
   */
  static Listing of(String header) {
    List<Column> columns = new ArrayList<>();
    for (String entry : Splitter.on(CharMatcher.whitespace()).omitEmptyStrings().split(header)) {
      List<String> parts = Splitter.on(':').splitToList(entry);
      DataType type =
          switch (parts.get(parts.size() - 1)) {
            case "int" -> SqlTypes.INTEGER;
            case "short" -> SqlTypes.SMALLINT;
            case "long" -> DataType.BIGINT;
            case "boolean" -> SqlTypes.BOOLEAN;
            default -> DataType.VARCHAR;
          };
      columns.add(Column.of(parts.get(0), type, true));
    }
    return new Listing(columns);
  }

  static @Nullable String orNull(String text) {
    return text.isEmpty() ? null : text;
  }

  /** Adds a row; columns beyond the values given are NULL. */
  Listing add(@Nullable Object... values) {
    @Nullable Object[] row = Arrays.copyOf(values, columns.size());
    for (int i = 0; i < row.length; i++) {
      if (row[i] instanceof Short small) {
        row[i] = small.intValue();
      }
    }
    rows.add(row);
    return this;
  }

  ResultSet toResultSet() {
    Iterator<@Nullable Object[]> rest = rows.iterator();
    return new JdbcResultSet(columns, () -> rest.hasNext() ? rest.next() : null);
  }
}
