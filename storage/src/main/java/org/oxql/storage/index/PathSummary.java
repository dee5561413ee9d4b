package org.oxql.storage.index;

import java.util.List;
import org.oxql.storage.document.NodeKind;

/** Every path of a collection, with statistics over its current documents. Immutable. */
public interface PathSummary {
  /** The path of document nodes. */
  NodePath root();

  /** All paths by id, parents first. One whose nodes were all deleted stays, with a count of 0. */
  List<NodePath> paths();

  /** The paths one step below, of every kind, by id. */
  List<NodePath> children(NodePath path);

  /** The paths at any depth below, of every kind, each before those below it. */
  List<NodePath> descendants(NodePath path);

  PathStatistics statistics(NodePath path);

  /** Whether no current node of {@code above} holds more than one of {@code below}. */
  default boolean holdsAtMostOne(NodePath above, NodePath below) {
    for (NodePath step = below; step != null && !step.equals(above); step = step.parent()) {
      boolean counted = step.kind() == NodeKind.ELEMENT || step.kind() == NodeKind.ATTRIBUTE;
      if (!counted || statistics(step).repeats() > 0) {
        return false;
      }
    }
    return true;
  }

  /** The path of an element or attribute written as type codes, such as {@code 00010C}. */
  String nodeId(NodePath path);

  /** Whether an {@code xml:space} attribute was ever met on this path, above it or below it. */
  boolean mayPreserveSpace(NodePath path);
}
