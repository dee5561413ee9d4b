package org.oxql.adapter.table.mapping;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.document.Name;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.PathSummary;

/**
 * Chooses one spelling for the paths that differ only in prefixes, or in namespaces that count as
 * one. A condition on {@code _path} would otherwise miss the documents that write them another way.
 */
final class PathSpellings {
  private final ElementNames names;

  /** By path id, the first path that counts as the same. */
  private final List<NodePath> first = new ArrayList<>();

  private record Step(@Nullable NodePath parent, Name key) {}

  PathSpellings(PathSummary summary, ElementNames names) {
    this.names = names;
    Map<Step, NodePath> seen = new HashMap<>();
    for (NodePath path : summary.paths()) {
      NodePath parent = path.parent();
      first.add(
          parent == null || path.kind() != NodeKind.ELEMENT
              ? path
              : seen.computeIfAbsent(new Step(first(parent), names.key(path)), step -> path));
    }
  }

  NodePath first(NodePath path) {
    return first.get(path.id());
  }

  /** The names that lead down from {@code above} to {@code path}, as far as they count. */
  List<Name> steps(NodePath above, NodePath path) {
    List<Name> steps = new ArrayList<>();
    for (NodePath step = path; step != null && step.depth() > above.depth(); step = step.parent()) {
      steps.add(names.key(step.kind(), step.name()));
    }
    return Lists.reverse(steps);
  }
}
