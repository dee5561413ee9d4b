package org.oxql.adapter.table.mapping;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.Iterables;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Multimaps;
import com.google.common.collect.SetMultimap;
import com.google.common.hash.HashCode;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.StoredCollection;
import org.oxql.storage.Work;
import org.oxql.storage.document.Name;
import org.oxql.storage.index.NodePath;

/** The inferred tables of one collection. Immutable, and shared by snapshots of the same shape. */
public final class Mapping {
  private final List<InferredTable> tables;
  private final Map<String, InferredTable> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  /** The inferred table of a path comes before any added one. */
  private final ListMultimap<NodePath, InferredTable> byPath = ArrayListMultimap.create();

  private final SetMultimap<String, String> parents = LinkedHashMultimap.create();
  private final ListMultimap<String, Role> rivalRoles = ArrayListMultimap.create();
  private final String givenNames;
  private final PathSpellings spellings;
  private final ListMultimap<String, Branch> namesakes;
  private final HashCode shape;

  Mapping(
      List<InferredTable> tables,
      String givenNames,
      PathSpellings spellings,
      ListMultimap<String, Branch> namesakes) {
    this.tables = List.copyOf(tables);
    this.givenNames = givenNames;
    this.spellings = spellings;
    this.namesakes = namesakes;
    for (InferredTable table : tables) {
      byName.put(table.name(), table);
      table.paths().forEach(path -> byPath.put(path, table));
    }
    findParents();
    tables.forEach(this::findRivalRoles);
    this.shape = hash();
  }

  public static Mapping of(StoredCollection collection) {
    return of(collection, new Work());
  }

  /** The same, where reading the values that some options call for can be cancelled. */
  public static Mapping of(StoredCollection collection, Work work) {
    return MappingCache.get(collection, work);
  }

  /** A schema tells of parents before there are rows, but not of the tables that were added. */
  private void findParents() {
    boolean hasAdded = tables.stream().anyMatch(InferredTable::isAdded);
    for (InferredTable table : tables) {
      table.childTables().stream()
          .filter(child -> !hasAdded || requireNonNull(table(child)).paths().isEmpty())
          .forEach(child -> parents.put(child, table.name()));
      for (NodePath path : hasAdded ? table.paths() : List.<NodePath>of()) {
        byPath.get(enclosingRows(path)).forEach(parent -> parents.put(table.name(), parent.name()));
      }
    }
  }

  private void findRivalRoles(InferredTable table) {
    Map<List<Object>, Role> roles = new LinkedHashMap<>();
    for (NodePath path : table.paths()) {
      NodePath above = enclosingRows(path);
      if (above != null) {
        String parent = requireNonNull(tableOf(above)).name();
        List<Name> steps = spellings.steps(above, path);
        roles
            .computeIfAbsent(
                List.of(parent, steps),
                key -> new Role(parent, Lists.transform(steps, Name::local), new ArrayList<>()))
            .paths()
            .add(path);
      }
    }
    Multimaps.index(roles.values(), Role::parentTable).asMap().values().stream()
        .filter(rivals -> rivals.size() > 1)
        .forEach(rivals -> rivalRoles.putAll(table.name(), rivals));
  }

  private HashCode hash() {
    Hasher hasher = Hashing.murmur3_128().newHasher();
    for (InferredTable table : tables) {
      hasher.putString("\n" + table.name() + "\0" + rivalRoles.containsKey(table.name()), UTF_8);
      for (InferredColumn column : table.columns()) {
        ValueFormat format = column.format();
        hasher.putString(
            "\0" + column.name() + "\0" + format.type() + "\0" + column.expression(), UTF_8);
        hasher.putInt(format.precision()).putInt(format.scale());
      }
    }
    return hasher.hash();
  }

  public List<InferredTable> tables() {
    return tables;
  }

  /** The table with this name, ignoring case. */
  public @Nullable InferredTable table(String name) {
    return byName.get(name);
  }

  /** The table that has the nodes of this path as rows; the inferred one, if there are several. */
  public @Nullable InferredTable tableOf(NodePath path) {
    return Iterables.getFirst(byPath.get(path), null);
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
    return Collections.unmodifiableSet(parents.get(table.name()));
  }

  /** The roles of a table's rows under those parent tables that hold them in several. */
  public List<Role> rivalRoles(InferredTable table) {
    return Collections.unmodifiableList(rivalRoles.get(table.name()));
  }

  /** The {@code _path} of the rows on a path. */
  public String spelling(NodePath path) {
    return spellings.first(path).toString();
  }

  /** The paths of the elements that are no rows of a table only because of their namespace. */
  public List<NodePath> namesakes(InferredTable table) {
    return namesakes.get(table.element().local()).stream()
        .filter(branch -> Collections.disjoint(Set.copyOf(table.paths()), branch.live()))
        .flatMap(branch -> branch.live().stream())
        .toList();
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
