package org.oxql.adapter.table.mapping;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Puts into words how a statement changed the inferred tables of a collection. */
final class MappingChanges {
  private static final int MOST_NAMES = 10;

  private final String collection;
  private final Map<String, InferredTable> before;
  private final Mapping after;
  private final List<String> warnings = new ArrayList<>();
  private final List<String> added = new ArrayList<>();
  private final List<String> removed = new ArrayList<>();

  MappingChanges(String collection, @Nullable Mapping before, Mapping after) {
    this.collection = collection;
    this.before =
        before == null ? Map.of() : Maps.uniqueIndex(before.tables(), InferredTable::name);
    this.after = after;
  }

  List<String> warnings() {
    warnOfSplitNames();
    if (before.isEmpty()) {
      return warnings;
    }
    for (InferredTable table : after.tables()) {
      InferredTable earlier = before.get(table.name());
      if (earlier == null) {
        added.add("the table " + qualified(table.name()));
      } else {
        compare(earlier, table);
      }
    }
    before.values().stream()
        .filter(table -> after.table(table.name()) == null)
        .forEach(table -> removed.add("the table " + qualified(table.name())));
    warnOfAll("now have", added);
    warnOfAll("no longer have", removed);
    return warnings;
  }

  private void warnOfSplitNames() {
    Map<String, InferredTable> byLocalName = new HashMap<>();
    for (InferredTable table : after.tables()) {
      InferredTable first =
          table.isAdded() ? null : byLocalName.putIfAbsent(table.element().local(), table);
      if (first != null && (before.get(first.name()) == null || before.get(table.name()) == null)) {
        warnings.add(
            "Elements named %s are in two namespaces, and so in two tables: %s and %s."
                .formatted(table.element().local(), withNamespace(first), withNamespace(table)));
      }
    }
  }

  private String withNamespace(InferredTable table) {
    String namespace = table.element().namespace();
    return qualified(table.name()) + " (" + (namespace.isEmpty() ? "none" : namespace) + ")";
  }

  private void compare(InferredTable earlier, InferredTable table) {
    Map<String, InferredColumn> fresh = new LinkedHashMap<>();
    table.columns().forEach(column -> fresh.put(column.name(), column));
    for (InferredColumn old : earlier.columns()) {
      InferredColumn column = fresh.remove(old.name());
      String name = qualified(table.name()) + "." + old.name();
      InferredTable.Nested holder = table.nestedTable(old.name());
      if (column == null && holder != null) {
        warnings.add(
            "The column %s is gone: its element now repeats, so read the table %s instead."
                .formatted(name, qualified(holder.table())));
      } else if (column == null) {
        removed.add("the column " + name);
      } else if (column.format().type() != old.format().type()) {
        warnings.add(
            "The type of the column %s has changed from %s to %s, to fit all its values."
                .formatted(name, old.format(), column.format()));
      }
    }
    fresh.keySet().forEach(name -> added.add("the column " + qualified(table.name()) + "." + name));
  }

  private void warnOfAll(String verb, List<String> things) {
    if (!things.isEmpty()) {
      String some = things.stream().limit(MOST_NAMES).collect(Collectors.joining(", "));
      String rest =
          things.size() > MOST_NAMES ? " and " + (things.size() - MOST_NAMES) + " more" : "";
      warnings.add("The inferred tables of " + collection + " " + verb + " " + some + rest + ".");
    }
  }

  private String qualified(String table) {
    return collection + "." + table;
  }
}
