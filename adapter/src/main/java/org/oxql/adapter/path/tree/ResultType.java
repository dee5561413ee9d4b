package org.oxql.adapter.path.tree;

/** What an expression gives. In XQL a value type stands for a list of such values. */
public enum ResultType {
  NODES,
  STRING,
  NUMBER,
  BOOLEAN,
  DATE,
  /** Known only once a variable is bound. */
  UNKNOWN;

  /** The type of a String, Double, Boolean or Instant. */
  public static ResultType of(Object value) {
    if (value instanceof String) {
      return STRING;
    }
    if (value instanceof Double) {
      return NUMBER;
    }
    return value instanceof Boolean ? BOOLEAN : DATE;
  }
}
