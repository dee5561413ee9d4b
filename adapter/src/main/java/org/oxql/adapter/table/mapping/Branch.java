package org.oxql.adapter.table.mapping;

import com.google.common.collect.ImmutableSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.document.Name;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.ingest.schema.DeclaredElement;
import org.oxql.storage.ingest.schema.DeclaredType;

/**
 * One place in a table: its rows, or what the same steps reach from them. It joins the paths that
 * count as that place with what a schema declares there.
 */
final class Branch {
  private final NodeKind kind;
  private final Name key;
  private final List<NodePath> paths = new ArrayList<>(1);
  private final List<NodePath> live = new ArrayList<>(1);
  private final List<DeclaredElement> declared = new ArrayList<>();
  private Set<DeclaredType> types = Set.of();
  private @Nullable Name declaredName;
  private boolean mayRepeat;

  Branch(NodeKind kind, Name key) {
    this.kind = kind;
    this.key = key;
  }

  /** The paths of several branches as one, which a schema knows nothing of. */
  static Branch union(NodeKind kind, Name key, List<Branch> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    Branch all = new Branch(kind, key);
    Set<NodePath> live =
        parts.stream().flatMap(part -> part.live.stream()).collect(Collectors.toSet());
    parts.stream()
        .flatMap(part -> part.paths.stream())
        .distinct()
        .sorted(Comparator.comparingInt(NodePath::id))
        .forEach(path -> all.add(path, live.contains(path)));
    return all;
  }

  void add(NodePath path, boolean hasNodes) {
    paths.add(path);
    if (hasNodes) {
      live.add(path);
    }
  }

  void declare(DeclaredElement element, boolean repeats) {
    declaredName = element.name();
    mayRepeat |= repeats;
    if (!declared.contains(element)) {
      declared.add(element);
    }
    if (element.hasText()) {
      addType(element.type());
    }
  }

  void declare(DeclaredElement.Attribute attribute) {
    declaredName = attribute.name();
    addType(attribute.type());
  }

  /** A mapping may keep 100,000 branches, and few of them have a schema. */
  private void addType(DeclaredType type) {
    types = ImmutableSet.<DeclaredType>builder().addAll(types).add(type).build();
  }

  NodeKind kind() {
    return kind;
  }

  /** Equal for the names that count as the same. */
  Name key() {
    return key;
  }

  /** As first written. */
  Name name() {
    return declaredName != null ? declaredName : live.isEmpty() ? key : live.get(0).name();
  }

  /** By id, including those that have no nodes now. */
  List<NodePath> paths() {
    return paths;
  }

  /** The paths that have nodes. */
  List<NodePath> live() {
    return live;
  }

  boolean isDeclared() {
    return declaredName != null;
  }

  List<DeclaredElement> declarations() {
    return declared;
  }

  /** The types that the schema gives to the text here; none where it allows no text. */
  Set<DeclaredType> declaredTypes() {
    return types;
  }

  boolean isDeclaredToRepeat() {
    return mayRepeat;
  }
}
