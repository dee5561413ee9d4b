package org.oxql.adapter.xmlql;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.oxql.storage.index.NodePath;

/**
 * The stored paths on which a tag's element may lie, and for each the depths of the ancestors that
 * it is reached from. From these follows an equality to join the two on, which can be hashed.
 */
final class Ancestry {
  private final Map<NodePath, BitSet> depths = new LinkedHashMap<>();
  private final Set<NodePath> origins;

  /**
   * How to get from an element to the ancestor that it is joined to.
   *
   * @param join what follows the element's table in FROM, if one element has several such ancestors
   */
  record Link(String join, String ancestorId) {}

  Ancestry(Set<NodePath> origins) {
    this.origins = origins;
  }

  void add(NodePath origin, NodePath path) {
    depths.computeIfAbsent(path, same -> new BitSet()).set(origin.depth());
  }

  Set<NodePath> paths() {
    return depths.keySet();
  }

  /** {@code reaches} tests an ancestor's depth, for when not every origin above will do. */
  Link link(String alias, UnaryOperator<String> reaches) {
    BitSet levels = new BitSet();
    BitSet distances = new BitSet();
    depths.forEach(
        (path, above) -> {
          levels.or(above);
          above.stream().forEach(depth -> distances.set(path.depth() - depth));
        });
    int nearest = distances.isEmpty() ? 1 : distances.nextSetBit(0);
    if (distances.cardinality() <= 1 && nearest <= 1) {
      return new Link("", alias + (nearest == 0 ? ".element_id" : ".parent_id"));
    }
    if (levels.cardinality() == 1) {
      return link("", alias, Integer.toString(levels.nextSetBit(0)));
    }
    String highest = alias + ".depth - " + nearest;
    if (distances.cardinality() == 1) {
      return link("", alias, highest);
    }
    String from = alias + "_from";
    String depth = from + ".depth";
    String rows = levels.stream().mapToObj(Integer::toString).collect(Collectors.joining(", "));
    String join =
        "\n  JOIN (VALUES " + rows + ") AS " + from + " (depth) ON " + depth + " <= " + highest;
    return link(
        isDescendantTest(nearest) ? join : join + " AND " + reaches.apply(depth), alias, depth);
  }

  private static Link link(String join, String alias, String depth) {
    return new Link(join, "XMLQL_ANCESTOR(" + alias + ".this, " + depth + ")");
  }

  /** Whether each path is reached from every origin that is at least {@code nearest} above it. */
  private boolean isDescendantTest(int nearest) {
    return depths.entrySet().stream()
        .allMatch(
            each ->
                each.getKey().steps().stream()
                    .limit(each.getKey().depth() - nearest)
                    .filter(origins::contains)
                    .allMatch(origin -> each.getValue().get(origin.depth())));
  }
}
