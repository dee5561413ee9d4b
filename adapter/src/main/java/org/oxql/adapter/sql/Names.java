package org.oxql.adapter.sql;

import com.google.common.collect.Lists;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.calcite.util.Util;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.oxql.adapter.Catalogue;
import org.oxql.adapter.table.Schemas;
import org.oxql.adapter.table.TableDescription;
import org.oxql.adapter.table.mapping.Hints;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.Snapshot;
import org.oxql.storage.StoredCollection;

/** Finds things by name, and says what may have been meant when there is none. */
public final class Names {
  private Names() {}

  public static StoredCollection collection(Snapshot snapshot, String name) {
    StoredCollection collection = snapshot.collection(name);
    if (collection == null) {
      List<String> known = Lists.transform(snapshot.collections(), StoredCollection::name);
      throw new OxqlException(
          ErrorCode.UNKNOWN_TABLE,
          "There is no collection named " + name + "." + suggestion(name, known, "collections"));
    }
    return collection;
  }

  /** Says that there is no table of this name, which may have a schema, and which one is near. */
  public static String noTable(Snapshot snapshot, List<String> name) {
    Map<String, String> byTable = new LinkedHashMap<>();
    for (TableDescription table : Schemas.describe(snapshot)) {
      String qualified =
          table.schema().equals(Catalogue.MAIN)
              ? table.name()
              : table.schema() + "." + table.name();
      if (name.size() > 1 && table.schema().equalsIgnoreCase(name.get(0))) {
        byTable.put(table.name(), qualified);
      }
      byTable.putIfAbsent(table.name(), qualified);
      byTable.put(qualified, qualified);
    }
    Views.all(snapshot).forEach(view -> byTable.put(view.name(), view.name()));
    String written = String.join(".", name);
    String missing = "There is no table named " + written + ".";
    if (snapshot.collections().isEmpty()) {
      return missing + " The database has no collections yet: LOAD some XML first.";
    }
    for (StoredCollection collection : snapshot.collections()) {
      boolean meant =
          name.size() == 1
              ? byTable.keySet().stream().noneMatch(written::equalsIgnoreCase)
              : collection.name().equalsIgnoreCase(name.get(0));
      String hint = meant ? Hints.forTable(collection, Util.last(name)) : null;
      if (hint != null) {
        return missing + " " + hint;
      }
    }
    return missing
        + nearest(written, byTable.keySet())
            .or(() -> nearest(Util.last(name), byTable.keySet()))
            .map(near -> " Did you mean " + byTable.get(near) + "?")
            .orElseGet(() -> suggestion(written, new LinkedHashSet<>(byTable.values()), "tables"));
  }

  /** A sentence, with a space before it, that names the nearest of {@code known} or lists some. */
  public static String suggestion(String name, Collection<String> known, String plural) {
    Optional<String> nearest = nearest(name, known);
    if (nearest.isPresent()) {
      return " Did you mean " + nearest.get() + "?";
    }
    if (known.isEmpty()) {
      return " There are no " + plural + ".";
    }
    String some = known.stream().distinct().limit(12).collect(Collectors.joining(", "));
    return " The " + plural + (known.size() > 12 ? " include " : " are ") + some + ".";
  }

  /** The known name that is fewest edits away, ignoring case, if it is close enough to be meant. */
  public static Optional<String> nearest(String name, Collection<String> known) {
    return known.stream()
        .filter(
            candidate ->
                distance(name, candidate)
                    <= Math.min(name.length() - 1, Math.max(2, name.length() / 2)))
        .min(Comparator.comparingInt(candidate -> distance(name, candidate)));
  }

  /** Edits needed, where letters in the wrong order and a missing end count as one. */
  private static int distance(String name, String candidate) {
    String given = name.toLowerCase(Locale.ROOT);
    String meant = candidate.toLowerCase(Locale.ROOT);
    int edits = LevenshteinDistance.getDefaultInstance().apply(given, meant);
    boolean shuffled =
        Arrays.equals(given.chars().sorted().toArray(), meant.chars().sorted().toArray());
    boolean partial = meant.startsWith(given + "_") || meant.endsWith("_" + given);
    return Math.min(edits, shuffled ? 1 : partial ? 2 : edits);
  }
}
