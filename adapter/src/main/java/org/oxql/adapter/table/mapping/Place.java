package org.oxql.adapter.table.mapping;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.document.Name;
import org.oxql.storage.document.NodeKind;

/**
 * A branch with the steps that lead to it from a row.
 *
 * @param name the steps as a column's name, such as {@code owner_id}
 * @param steps the same as a path, such as {@code /owner/@id}
 * @param key stands for the steps where a schema declares them
 * @param exactStep the last step, written so that it tells namesakes in other namespaces apart
 * @param hasNamesake whether a sibling of this or an earlier step differs only in its namespace
 */
record Place(
    @Nullable Place parent,
    Branch branch,
    String name,
    String steps,
    int depth,
    String key,
    String exactStep,
    boolean hasNamesake) {

  static Place of(Branch row) {
    return new Place(null, row, Name.identifier(row.name().local()), "", 0, ".", ".", false);
  }

  Place step(Branch child, String exact, boolean isNamesake) {
    String local = Name.identifier(child.name().local());
    String mark = child.kind() == NodeKind.ATTRIBUTE ? "/@" : "/";
    return new Place(
        this,
        child,
        depth == 0 ? local : name + "_" + local,
        steps + mark + child.name().written(),
        depth + 1,
        child.isDeclared() ? GivenNames.declaredKey(key + mark, child.key()) : "",
        exact,
        hasNamesake || isNamesake);
  }

  /** The places from the first step down to this one; for the row, only itself. */
  List<Place> way() {
    Deque<Place> way = new ArrayDeque<>(List.of(this));
    for (Place above = parent; above != null && above.depth > 0; above = above.parent) {
      way.push(above);
    }
    return List.copyOf(way);
  }

  /** The path from the row, as a statement gives it. */
  String exactPath() {
    return way().stream().map(Place::exactStep).collect(Collectors.joining("/"));
  }
}
