package org.oxql.adapter.table.mapping;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.document.Name;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.PathSummary;

/** Which names of a collection count as the same, and which of them occur inside themselves. */
final class ElementNames {
  private final Set<String> rootNamespaces = new LinkedHashSet<>();

  private final Set<Name> recursive = new HashSet<>();

  private final @Nullable Declarations schema;
  private final boolean ignoresNamespaces;

  ElementNames(PathSummary summary, @Nullable Declarations schema, boolean ignoresNamespaces) {
    this.schema = schema;
    // Documents that are valid against a schema have the namespaces that it gives them.
    this.ignoresNamespaces = ignoresNamespaces && schema == null;
    for (NodePath root : summary.children(summary.root())) {
      if (root.kind() == NodeKind.ELEMENT && summary.statistics(root).count() > 0) {
        rootNamespaces.add(root.name().namespace());
      }
    }
    Map<Name, NodePath> outermost = new HashMap<>();
    Deque<NodePath> pending = new ArrayDeque<>(summary.children(summary.root()));
    while (!pending.isEmpty()) {
      NodePath path = pending.pop();
      if (path.kind() == NodeKind.ELEMENT && summary.statistics(path).count() > 0) {
        NodePath earlier = outermost.get(key(path));
        if (earlier != null && path.isAtOrBelow(earlier)) {
          recursive.add(key(path));
        } else {
          outermost.put(key(path), path);
        }
        summary.children(path).forEach(pending::push);
      }
    }
  }

  /** The name without its prefix, and with one namespace standing for those of all roots. */
  Name key(NodePath path) {
    return key(path.kind(), path.name());
  }

  Name key(NodeKind kind, Name name) {
    if (schema != null) {
      return schema.key(name);
    }
    String namespace = name.namespace();
    boolean plainAttribute = kind == NodeKind.ATTRIBUTE && namespace.isEmpty();
    if (ignoresNamespaces || (!plainAttribute && rootNamespaces.contains(namespace))) {
      namespace = "#root";
    }
    return Name.of(name.local(), namespace);
  }

  boolean isInRootNamespace(Name name) {
    return ignoresNamespaces || rootNamespaces.contains(name.namespace());
  }

  boolean ignoresNamespaces() {
    return ignoresNamespaces;
  }

  boolean recurs(Name key) {
    return recursive.contains(key) || (schema != null && schema.recurs(key));
  }
}
