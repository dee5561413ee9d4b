package org.oxql.adapter.path;

import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.Work;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.document.XmlNode;

/** Puts nodes into document order, each once. Beyond a few thousand it keeps only positions. */
final class NodeSorter {
  private static final int MOST_HELD = 2_048;

  private final TreeSet<XmlNode> held = new TreeSet<>(DocumentOrder::compare);
  private final PositionSet spilled = new PositionSet();
  private @Nullable XmlNode document;

  private NodeSorter() {}

  static Cursor<XmlNode> sorted(Cursor<XmlNode> nodes, Work work) {
    XmlNode first = nodes.next();
    XmlNode second = nodes.next();
    if (first == null || second == null) {
      return Cursor.of(first);
    }
    NodeSorter sorter = new NodeSorter();
    sorter.add(first);
    sorter.add(second);
    nodes.forEach(sorter::add);
    return sorter.inOrder(work);
  }

  private void add(XmlNode node) {
    if (held.size() >= MOST_HELD && document == null) {
      document = new Documents().of(node);
    }
    if (document != null
        && DocumentOrder.covers(document, node)
        && node.kind() != NodeKind.NAMESPACE) {
      spilled.add(node.position());
    } else {
      held.add(node);
    }
  }

  private Cursor<XmlNode> inOrder(Work work) {
    Cursor<XmlNode> inMemory = Cursor.over(held.iterator());
    if (document == null) {
      return inMemory;
    }
    XmlNode[] last = {document};
    Cursor<XmlNode> found =
        spilled
            .ascending()
            .map(
                position -> {
                  work.step();
                  last[0] = Backwards.locate(last[0], position);
                  return last[0];
                });
    return DocumentOrder.union(List.of(inMemory, found));
  }
}
