package org.oxql.adapter.sql;

/** How far a transaction is kept apart from others. The two higher levels are both serializable. */
public enum Isolation {
  READ_COMMITTED,
  REPEATABLE_READ,
  SERIALIZABLE;

  /** The level as SQL spells it. */
  public String words() {
    return name().replace('_', ' ');
  }

  boolean pinsSnapshot() {
    return this != READ_COMMITTED;
  }
}
