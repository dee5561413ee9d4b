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
 * @param locale the language tag by which this column alone is read
 * @param settled whether ALTER COLUMN has chosen the type, which ends all doubts about the values
 */
public record ColumnShape(
    String name,
    String path,
    @Nullable String replaces,
    @Nullable ValueFormat format,
    @Nullable String using,
    @Nullable String locale,
    boolean settled) {

  /** A column that ALTER COLUMN has not touched. */
  public ColumnShape(
      String name, String path, @Nullable String replaces, @Nullable ValueFormat format) {
    this(name, path, replaces, format, null, null, false);
  }

  public ColumnShape renamed(String newName) {
    return new ColumnShape(newName, path, replaces, format, using, locale, settled);
  }

  public ColumnShape insteadOf(@Nullable String inferred) {
    return new ColumnShape(name, path, inferred, format, using, locale, settled);
  }

  public ColumnShape typed(
      ValueFormat newFormat, @Nullable String expression, @Nullable String tag) {
    return new ColumnShape(name, path, replaces, newFormat, expression, tag, true);
  }

  public ColumnShape using(@Nullable String expression) {
    return new ColumnShape(name, path, replaces, format, expression, locale, settled);
  }
}
