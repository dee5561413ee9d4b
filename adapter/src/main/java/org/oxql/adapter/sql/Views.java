package org.oxql.adapter.sql;

import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.Snapshot;
import org.oxql.storage.Transaction;

/** The views of a database, which are kept among its properties. */
public final class Views {
  private static final String PREFIX = "view.";
  private static final String SEPARATOR = "\0";

  /**
   * Stands before the number of columns, where a reader that does not know it takes it for a sign.
   */
  private static final String SEES_NODE_KEYS = "+";

  private Views() {}

  /**
   * A stored query.
   *
   * @param columns names for its first columns, in place of the query's own
   * @param seesNodeKeys false if it was stored before {@code X_Element} and {@code X_Attribute} had
   *     an {@code _id}, which would change what its stars and names mean
   */
  public record View(String name, List<String> columns, String query, boolean seesNodeKeys) {
    public View(String name, List<String> columns, String query) {
      this(name, columns, query, true);
    }
  }

  public static List<View> all(Snapshot snapshot) {
    return snapshot.properties().subMap(PREFIX, PREFIX + Character.MAX_VALUE).values().stream()
        .map(Views::decode)
        .toList();
  }

  public static @Nullable View find(Snapshot snapshot, String name) {
    String stored = snapshot.properties().get(key(name));
    return stored == null ? null : decode(stored);
  }

  public static void store(Transaction transaction, View view) {
    List<String> parts =
        new ArrayList<>(
            List.of(
                (view.seesNodeKeys() ? SEES_NODE_KEYS : "") + view.columns().size(), view.name()));
    parts.addAll(view.columns());
    parts.add(view.query());
    transaction.setProperty(key(view.name()), String.join(SEPARATOR, parts));
  }

  public static void remove(Transaction transaction, String name) {
    transaction.setProperty(key(name), null);
  }

  private static String key(String name) {
    return PREFIX + name.toLowerCase(Locale.ROOT);
  }

  private static View decode(String stored) {
    int columns = Integer.parseInt(stored, 0, stored.indexOf(SEPARATOR), 10);
    List<String> parts = Splitter.on(SEPARATOR).limit(columns + 3).splitToList(stored);
    return new View(
        parts.get(1),
        parts.subList(2, 2 + columns),
        parts.get(2 + columns),
        stored.startsWith(SEES_NODE_KEYS));
  }
}
