package org.oxql.storage.text;

/** The narrowest type that a trimmed value converts to without loss. Stored by its order. */
public enum ValueType {
  EMPTY,
  /** An optional minus and digits with no leading zero, which fit 64 bits. */
  INTEGER,
  /** The same with a fraction or too large for 64 bits, 38 digits at most. */
  DECIMAL,
  /** {@code YYYY-MM-DD}, from the year 1. */
  DATE,
  /** {@code YYYY-MM-DDThh:mm:ss} with at most three fraction digits and no zone. */
  TIMESTAMP,
  BOOLEAN,
  TEXT
}
