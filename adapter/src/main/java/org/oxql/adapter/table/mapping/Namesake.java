package org.oxql.adapter.table.mapping;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.document.Name;
import org.oxql.storage.index.NodePath;

/**
 * Another column whose steps differ from those of a column only in their namespaces.
 *
 * @param own the name at the first step that differs
 * @param other the other column's name at that step
 * @param paths the paths of both at that step
 */
public record Namesake(InferredColumn column, Name own, Name other, List<NodePath> paths) {

  /** The namesakes of a column, in the order of the table. */
  public static List<Namesake> of(InferredTable table, InferredColumn column) {
    InferredColumn.Origin origin = column.origin();
    if (origin == null || !origin.place().hasNamesake()) {
      return List.of();
    }
    List<Namesake> namesakes = new ArrayList<>();
    for (InferredColumn other : table.columns()) {
      InferredColumn.Origin its = other.origin();
      if (its != null
          && !other.equals(column)
          && its.place().name().equals(origin.place().name())) {
        Optional.ofNullable(compare(origin.place().way(), its.place().way(), other))
            .ifPresent(namesakes::add);
      }
    }
    return namesakes;
  }

  private static @Nullable Namesake compare(
      List<Place> way, List<Place> otherWay, InferredColumn other) {
    if (way.size() != otherWay.size()) {
      return null;
    }
    Namesake found = null;
    for (int i = 0; i < way.size(); i++) {
      Branch own = way.get(i).branch();
      Branch its = otherWay.get(i).branch();
      if (own.kind() != its.kind()
          || !own.name().local().equals(its.name().local())
          || way.get(i).depth() != otherWay.get(i).depth()) {
        return null;
      } else if (found == null && !own.equals(its)) {
        found =
            new Namesake(
                other,
                own.name(),
                its.name(),
                Stream.concat(own.live().stream(), its.live().stream()).toList());
      }
    }
    return found;
  }
}
