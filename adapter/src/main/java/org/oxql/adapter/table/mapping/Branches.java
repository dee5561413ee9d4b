package org.oxql.adapter.table.mapping;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.StoredCollection;
import org.oxql.storage.document.Name;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.PathStatistics;
import org.oxql.storage.index.PathSummary;
import org.oxql.storage.ingest.schema.DeclaredElement;

/** Groups paths and declarations by name, and tells which groups can occur more than once. */
final class Branches {
  private final PathSummary summary;
  private final @Nullable Declarations schema;
  private final ElementNames names;

  private record Step(NodeKind kind, Name key) {}

  Branches(StoredCollection collection) {
    this.summary = collection.summary();
    this.schema = Declarations.of(collection);
    this.names = new ElementNames(summary, schema);
  }

  PathStatistics statistics(NodePath path) {
    return summary.statistics(path);
  }

  /** The elements that are tables, in the order in which they were declared or first met. */
  List<Branch> tables() {
    Map<Step, Branch> groups = new LinkedHashMap<>();
    if (schema != null) {
      for (DeclaredElement element : schema.elements()) {
        Name key = schema.key(element.name());
        branch(groups, NodeKind.ELEMENT, key).declare(element, schema.isTable(key));
      }
    }
    for (NodePath path : summary.paths()) {
      if (path.kind() == NodeKind.ELEMENT) {
        add(groups, path, names.key(path));
      }
    }
    return present(groups)
        .filter(branch -> isMany(branch) || branch.live().stream().anyMatch(Branches::isRoot))
        .toList();
  }

  private static boolean isRoot(NodePath path) {
    return path.depth() == 1;
  }

  /** How many steps below these rows a declaration alone makes a column. */
  int reach(Branch rows) {
    return schema == null ? 0 : schema.reach(rows.declarations());
  }

  /** The attributes and then the elements one step below. */
  List<Branch> below(Branch parent) {
    Map<Step, Branch> groups = new LinkedHashMap<>();
    for (DeclaredElement element : parent.declarations()) {
      for (DeclaredElement.Attribute attribute : element.attributes()) {
        branch(groups, NodeKind.ATTRIBUTE, names.key(NodeKind.ATTRIBUTE, attribute.name()))
            .declare(attribute);
      }
      for (DeclaredElement.Child child : element.children()) {
        branch(groups, NodeKind.ELEMENT, names.key(NodeKind.ELEMENT, child.element().name()))
            .declare(child.element(), child.repeats());
      }
    }
    parent.paths().stream()
        .flatMap(path -> summary.children(path).stream())
        .filter(path -> path.kind() == NodeKind.ELEMENT || path.kind() == NodeKind.ATTRIBUTE)
        .sorted(Comparator.comparingInt(NodePath::id))
        .forEach(path -> add(groups, path, names.key(path)));
    return present(groups)
        .flatMap(this::apartIfOnOneElement)
        .sorted(Comparator.comparing(branch -> branch.kind() == NodeKind.ELEMENT))
        .toList();
  }

  /** Attributes cannot become a table, so those that may meet on one element stay apart. */
  private Stream<Branch> apartIfOnOneElement(Branch branch) {
    if (branch.kind() != NodeKind.ATTRIBUTE || !mixesNamespaces(branch)) {
      return Stream.of(branch);
    }
    Map<Step, Branch> groups = new LinkedHashMap<>();
    branch
        .paths()
        .forEach(path -> add(groups, path, Name.of(path.name().local(), path.name().namespace())));
    return present(groups);
  }

  /** Whether one parent may hold several of these elements, at one level or inside each other. */
  boolean isMany(Branch branch) {
    return branch.kind() == NodeKind.ELEMENT
        && (branch.isDeclaredToRepeat()
            || names.recurs(branch.key())
            || branch.live().stream().anyMatch(path -> statistics(path).repeats() > 0)
            || mixesNamespaces(branch));
  }

  boolean isForeign(Branch branch) {
    return !branch.isDeclared() && !names.isInRootNamespace(branch.name());
  }

  /** Statistics count repetition within one namespace, so two below one path may repeat unseen. */
  private static boolean mixesNamespaces(Branch branch) {
    Map<@Nullable NodePath, String> namespaces = new HashMap<>();
    for (NodePath path : branch.live()) {
      String other = namespaces.put(path.parent(), path.name().namespace());
      if (!isRoot(path) && other != null && !other.equals(path.name().namespace())) {
        return true;
      }
    }
    return false;
  }

  private void add(Map<Step, Branch> groups, NodePath path, Name key) {
    branch(groups, path.kind(), key).add(path, statistics(path).count() > 0);
  }

  private static Branch branch(Map<Step, Branch> groups, NodeKind kind, Name key) {
    return groups.computeIfAbsent(new Step(kind, key), absent -> new Branch(kind, key));
  }

  private static Stream<Branch> present(Map<Step, Branch> groups) {
    return groups.values().stream()
        .filter(branch -> branch.isDeclared() || !branch.live().isEmpty());
  }
}
