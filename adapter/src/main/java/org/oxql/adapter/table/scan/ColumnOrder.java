package org.oxql.adapter.table.scan;

import org.oxql.adapter.table.mapping.ValueOrder;

/**
 * How the texts of a VARCHAR column compare.
 *
 * @param isIndexed whether the value index holds each of them under its number or date
 */
public record ColumnOrder(ValueOrder order, boolean isIndexed) {
  public static final ColumnOrder TEXT = new ColumnOrder(ValueOrder.TEXT, false);

  public boolean isByValue() {
    return order != ValueOrder.TEXT;
  }

  /** Whether the texts are dates, times or timestamps. */
  public boolean isTemporal() {
    return isByValue() && order != ValueOrder.NUMBER;
  }

  /** The order of the texts of both columns together. */
  public ColumnOrder and(ColumnOrder other) {
    boolean bothIndexed = isIndexed && other.isIndexed;
    if (order == other.order) {
      return new ColumnOrder(order, bothIndexed);
    }
    return hasDays() && other.hasDays() ? new ColumnOrder(ValueOrder.TIMESTAMP, bothIndexed) : TEXT;
  }

  public boolean hasDays() {
    return order == ValueOrder.DATE || order == ValueOrder.TIMESTAMP;
  }
}
