package org.oxql.adapter;

import java.util.List;
import org.oxql.adapter.table.mapping.InferredTable;

/** How a session shows XML columns, which many tools cannot read. */
public enum XmlColumns {
  XML,
  /** They are described as VARCHAR. Their values stay {@link XmlValue}s, which are read lazily. */
  TEXT,
  /** {@code this} is left out of {@code *} and of the catalogue, and can still be named. */
  HIDDEN;

  /** The columns as the session describes them. */
  public List<Column> describe(List<Column> columns) {
    return this == TEXT ? columns.stream().map(XmlColumns::asText).toList() : columns;
  }

  /** The columns of a table as the session's catalogue lists them. */
  public List<Column> list(List<Column> columns) {
    return this == HIDDEN
        ? columns.stream().filter(column -> !column.label().equals(InferredTable.NODE)).toList()
        : describe(columns);
  }

  private static Column asText(Column column) {
    return column.type().equals(DataType.XML)
        ? new Column(
            column.label(),
            DataType.VARCHAR,
            column.nullable(),
            column.schema(),
            column.table(),
            column.name(),
            column.remarks())
        : column;
  }
}
