package org.oxql.adapter.table.doubt;

import com.google.common.collect.Lists;
import com.google.common.collect.Multimaps;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.table.mapping.Doubt;
import org.oxql.adapter.table.mapping.GivenNames;
import org.oxql.adapter.table.mapping.InferredTable;
import org.oxql.adapter.table.mapping.Mapping;
import org.oxql.adapter.table.mapping.Role;
import org.oxql.adapter.table.shape.SqlText;
import org.oxql.storage.StoredCollection;
import org.oxql.storage.document.Name;
import org.oxql.storage.index.NodePath;

/** Finds the tables whose rows play several roles, so that a join or a total may mix them up. */
final class RoleDoubts {
  /** A role with less than one row in this many is an exception, and no second meaning. */
  private static final int MIN_SHARE = 20;

  private final StoredCollection collection;
  private final Mapping mapping;
  private final InferredTable table;

  RoleDoubts(StoredCollection collection, Mapping mapping, InferredTable table) {
    this.collection = collection;
    this.mapping = mapping;
    this.table = table;
  }

  @Nullable Doubt find() {
    long rows = count(table.paths());
    List<Role> heavy =
        mapping.rivalRoles(table).stream()
            .filter(role -> count(role.paths()) * MIN_SHARE >= rows)
            .sorted(
                Comparator.comparingInt((Role role) -> role.steps().size())
                    .thenComparingLong(role -> -count(role.paths())))
            .toList();
    List<List<Role>> groups =
        Multimaps.asMap(Multimaps.index(heavy, Role::parentTable)).values().stream()
            .filter(group -> group.size() > 1)
            .toList();
    if (groups.isEmpty() || groups.stream().anyMatch(this::hasTableOfItsOwn)) {
      return null;
    }
    List<Role> rivals = groups.get(0);
    return new Doubt(
        collection.name(),
        table.name(),
        table.pathColumn(),
        "The table %s holds these rows by several paths, which may mean different things. Choose among them by %s."
            .formatted(rivals.get(0).parentTable(), table.pathColumn()),
        describe(rivals.get(0)) + " and " + describe(rivals.get(1)),
        cure(rivals.get(0)));
  }

  private boolean hasTableOfItsOwn(List<Role> rivals) {
    return mapping.tables().stream()
        .filter(other -> other.isAdded() && !other.name().equals(table.name()))
        .anyMatch(
            other ->
                rivals.stream()
                        .filter(role -> !Collections.disjoint(role.paths(), other.paths()))
                        .count()
                    == 1);
  }

  private String describe(Role role) {
    long rows = count(role.paths());
    return "%s (%d %s)"
        .formatted(mapping.spelling(role.paths().get(0)), rows, rows == 1 ? "row" : "rows");
  }

  private String cure(Role role) {
    List<String> words =
        role.steps().size() > 1 ? role.steps() : List.of(role.parentTable(), role.steps().get(0));
    String wanted = Name.identifier(String.join("_", words));
    String name = GivenNames.unused(wanted, Lists.transform(mapping.tables(), InferredTable::name));
    List<String> paths =
        role.paths().stream().map(path -> localPath(path.steps())).distinct().toList();
    if (paths.size() == 1) {
      return SqlText.addTable(collection.name(), name, paths.get(0));
    }
    List<NodePath> steps = role.paths().get(0).steps();
    return SqlText.addTable(
        collection.name(),
        name,
        "/" + localPath(steps.subList(steps.size() - role.steps().size() - 1, steps.size())));
  }

  private static String localPath(List<NodePath> steps) {
    return steps.stream().map(step -> "/" + step.name().local()).collect(Collectors.joining());
  }

  private long count(List<NodePath> paths) {
    return paths.stream().mapToLong(path -> collection.summary().statistics(path).count()).sum();
  }
}
