package org.oxql.adapter.path;

import java.util.Map;
import java.util.WeakHashMap;
import org.oxql.storage.document.XmlNode;

/** A compact set of nodes of any trees, which keeps neither nodes nor trees alive. */
final class NodeMarks {
  private final Map<Object, PositionSet> trees = new WeakHashMap<>();

  void add(XmlNode node) {
    trees.computeIfAbsent(node.tree(), tree -> new PositionSet()).add(node.position());
  }

  boolean contains(XmlNode node) {
    PositionSet positions = trees.get(node.tree());
    return positions != null && positions.contains(node.position());
  }
}
