package org.oxql.adapter.table;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A table as a catalogue shows it.
 *
 * @param collection the one collection that the rows come from, if there is one
 * @param rowCount the number of rows, or {@link #UNKNOWN_COUNT} if only a scan can tell
 */
public record TableDescription(
    String schema,
    String name,
    Kind kind,
    @Nullable String collection,
    String remarks,
    long rowCount,
    List<ColumnDescription> columns,
    List<String> primaryKey,
    List<ForeignKey> foreignKeys) {

  public static final long UNKNOWN_COUNT = -1;

  TableDescription withColumns(List<ColumnDescription> others) {
    return new TableDescription(
        schema, name, kind, collection, remarks, rowCount, others, primaryKey, foreignKeys);
  }

  /** Where a table comes from. */
  public enum Kind {
    COLLECTION,
    INFERRED,
    SYSTEM
  }

  /** A column whose values are those of the key of another table. */
  public record ForeignKey(String column, String schema, String table, String referencedColumn) {}
}
