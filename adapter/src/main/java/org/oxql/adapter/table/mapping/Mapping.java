package org.oxql.adapter.table.mapping;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.HashCode;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.StoredCollection;
import org.oxql.storage.index.NodePath;

/** The inferred tables of one collection. Immutable, and shared by snapshots of the same shape. */
public final class Mapping {
  private final List<InferredTable> tables;
  private final Map<String, InferredTable> byName = new HashMap<>();
  private final Map<NodePath, InferredTable> byPath = new HashMap<>();
  private final Map<String, Set<String>> parents = new HashMap<>();
  private final String givenNames;
  private final HashCode shape;

  Mapping(List<InferredTable> tables, String givenNames) {
    this.tables = List.copyOf(tables);
    this.givenNames = givenNames;
    Hasher hasher = Hashing.murmur3_128().newHasher();
    for (InferredTable table : tables) {
      byName.put(table.name(), table);
      for (String child : table.childTables()) {
        parents.computeIfAbsent(child, absent -> new LinkedHashSet<>()).add(table.name());
      }
      table.paths().forEach(path -> byPath.put(path, table));
      hasher.putString("\n" + table.name(), UTF_8);
      for (InferredColumn column : table.columns()) {
        hasher.putString(" " + column.name() + " " + column.format(), UTF_8);
      }
    }
    this.shape = hasher.hash();
  }

  public static Mapping of(StoredCollection collection) {
    return MappingCache.get(collection);
  }

  public List<InferredTable> tables() {
    return tables;
  }

  /** The table with exactly this name. */
  public @Nullable InferredTable table(String name) {
    return byName.get(name);
  }

  /** The table that has the nodes of this path as rows. */
  public @Nullable InferredTable tableOf(NodePath path) {
    return byPath.get(path);
  }

  /** The nearest path above this one whose nodes are rows. */
  public @Nullable NodePath enclosingRows(NodePath path) {
    NodePath above = path.parent();
    while (above != null && !byPath.containsKey(above)) {
      above = above.parent();
    }
    return above;
  }

  /** The names of the tables that {@code _parent_id} of this one can refer to. */
  public Set<String> parentTables(InferredTable table) {
    return parents.getOrDefault(table.name(), Set.of());
  }

  /** Equal for mappings whose tables and columns have the same names and types. */
  public HashCode shape() {
    return shape;
  }

  /** Every name given so far, in the form in which it is kept with the collection. */
  String givenNames() {
    return givenNames;
  }
}
