package org.oxql.adapter.table.mapping;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.document.Name;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.PathStatistics;
import org.oxql.storage.index.PathSummary;

/** Groups the paths of a summary by name, and tells which groups can occur more than once. */
final class Branches {
  private final PathSummary summary;
  private final ElementNames names;

  private record Step(NodeKind kind, Name key) {}

  Branches(PathSummary summary) {
    this.summary = summary;
    this.names = new ElementNames(summary);
  }

  PathStatistics statistics(NodePath path) {
    return summary.statistics(path);
  }

  /** The elements that are tables, in the order in which they were first met. */
  List<Branch> tables() {
    List<NodePath> elements =
        summary.paths().stream().filter(path -> path.kind() == NodeKind.ELEMENT).toList();
    return group(elements).stream()
        .filter(branch -> isMany(branch) || branch.live().stream().anyMatch(Branches::isRoot))
        .toList();
  }

  private static boolean isRoot(NodePath path) {
    return path.depth() == 1;
  }

  /** The attributes and then the elements one step below. */
  List<Branch> below(Branch parent) {
    List<NodePath> children = new ArrayList<>();
    for (NodePath path : parent.paths()) {
      children.addAll(summary.children(path));
    }
    children.removeIf(path -> path.kind() != NodeKind.ELEMENT && path.kind() != NodeKind.ATTRIBUTE);
    children.sort(
        Comparator.comparing((NodePath path) -> path.kind() == NodeKind.ELEMENT)
            .thenComparingInt(NodePath::id));
    List<Branch> below = new ArrayList<>();
    for (Branch branch : group(children)) {
      if (branch.kind() == NodeKind.ATTRIBUTE && mixesNamespaces(branch)) {
        below.addAll(group(branch.paths(), path -> withoutPrefix(path.name())));
      } else {
        below.add(branch);
      }
    }
    return below;
  }

  private static Name withoutPrefix(Name name) {
    return Name.of(name.local(), name.namespace());
  }

  /** Whether one parent may hold several of these elements, at one level or inside each other. */
  boolean isMany(Branch branch) {
    return branch.kind() == NodeKind.ELEMENT
        && (names.recurs(branch.key())
            || branch.live().stream().anyMatch(path -> statistics(path).repeats() > 0)
            || mixesNamespaces(branch));
  }

  boolean isForeign(Branch branch) {
    return !names.isInRootNamespace(branch.name());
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

  private List<Branch> group(List<NodePath> paths) {
    return group(paths, names::key);
  }

  private List<Branch> group(List<NodePath> paths, Function<NodePath, Name> key) {
    Map<Step, List<NodePath>> groups = new LinkedHashMap<>();
    for (NodePath path : paths) {
      Step step = new Step(path.kind(), key.apply(path));
      groups.computeIfAbsent(step, absent -> new ArrayList<>()).add(path);
    }
    List<Branch> branches = new ArrayList<>();
    groups.forEach(
        (step, all) -> {
          List<NodePath> live = all.stream().filter(path -> statistics(path).count() > 0).toList();
          if (!live.isEmpty()) {
            branches.add(new Branch(step.kind(), step.key(), live.get(0).name(), all, live));
          }
        });
    return branches;
  }
}
