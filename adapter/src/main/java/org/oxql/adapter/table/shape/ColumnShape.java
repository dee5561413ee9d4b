package org.oxql.adapter.table.shape;

import org.jspecify.annotations.Nullable;
import org.oxql.adapter.table.mapping.ValueFormat;

/**
 * A column that a statement has added or changed.
 *
 * @param path XPath from the row
 * @param replaces the inferred column that it stands in for, if that has another name
 * @param format null leaves the type to inference
 * @param using SQL that computes the value, in which the column's own name is the stored text
 * @param settled whether ALTER COLUMN has chosen the type, which ends all doubts about the values
 */
public record ColumnShape(
    String name,
    String path,
    @Nullable String replaces,
    @Nullable ValueFormat format,
    @Nullable String using,
    boolean settled) {

  public ColumnShape renamed(String newName) {
    return new ColumnShape(newName, path, replaces, format, using, settled);
  }

  public ColumnShape insteadOf(@Nullable String inferred) {
    return new ColumnShape(name, path, inferred, format, using, settled);
  }

  public ColumnShape typed(ValueFormat newFormat, @Nullable String expression) {
    return new ColumnShape(name, path, replaces, newFormat, expression, true);
  }

  public ColumnShape using(@Nullable String expression) {
    return new ColumnShape(name, path, replaces, format, expression, settled);
  }
}
