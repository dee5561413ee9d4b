package org.oxql.adapter;

/**
 * A column of a result or a table, or a parameter. What is unknown is the empty string.
 *
 * @param label what the result calls it
 * @param name what its table calls it; the label if it is computed
 */
public record Column(
    String label,
    DataType type,
    boolean nullable,
    String schema,
    String table,
    String name,
    String remarks) {

  /** A column that comes from no table. */
  public static Column of(String label, DataType type, boolean nullable) {
    return new Column(label, type, nullable, "", "", label, "");
  }
}
