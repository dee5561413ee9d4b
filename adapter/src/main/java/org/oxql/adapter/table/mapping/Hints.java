package org.oxql.adapter.table.mapping;

import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.Snapshot;
import org.oxql.storage.StoredCollection;

/** Says where the values are that a query looked for under a name which is no column or table. */
public final class Hints {
  private static final int MAX_NAMES = 5;

  private Hints() {}

  /**
   * A sentence about a column that some tables lack, or null if there is nothing to say.
   *
   * @param tables the schema and the name of each table of the query
   */
  public static @Nullable String forColumn(
      Snapshot snapshot, Collection<List<String>> tables, String column) {
    for (List<String> name : tables) {
      StoredCollection collection = snapshot.collection(name.get(0));
      InferredTable table = collection == null ? null : Mapping.of(collection).table(name.get(1));
      String hint = table == null ? null : forColumn(name.get(0), table, column);
      if (hint != null) {
        return hint;
      }
    }
    return null;
  }

  private static @Nullable String forColumn(String collection, InferredTable table, String column) {
    String nested = table.nestedTable(column);
    if (nested != null) {
      return "That element can occur more than once in a %s, so it is the table %s.%s: join its _parent_id to the _id of the enclosing row."
          .formatted(table.name(), collection, nested);
    }
    return null;
  }
}
