package org.oxql.adapter.table.mapping;

import org.jspecify.annotations.Nullable;

/**
 * A place where the data allows two readings.
 *
 * @param column {@code _path} if the rows have several roles; null if the doubt is the whole
 *     table's
 * @param text what is in doubt, as a sentence
 * @param cure a statement that settles it
 */
public record Doubt(
    String collection,
    String table,
    @Nullable String column,
    String text,
    String example,
    String cure) {

  /** What a query that depends on the reading is told. */
  public String warning() {
    String subject = collection + "." + table + (column == null ? "" : "." + column);
    return "%s: %s For example: %s. To settle this, run: %s"
        .formatted(subject, text, example, cure);
  }
}
