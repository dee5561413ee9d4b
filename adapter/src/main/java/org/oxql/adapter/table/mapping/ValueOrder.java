package org.oxql.adapter.table.mapping;

/** What all the values of a VARCHAR column spell, and so how they are sorted and compared. */
public enum ValueOrder {
  TEXT,
  /** Numbers as XML Schema spells them. */
  NUMBER,
  DATE,
  TIME,
  /** Dates with a time, perhaps among some without one. */
  TIMESTAMP
}
