package org.oxql.adapter.path;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.index.StoredNode;

/** Names nodes, as in {@code /shop[1]/book[2]/@id}. Nodes in document order share the counting. */
final class Locations {
  private final ArrayDeque<Level> open = new ArrayDeque<>();

  String of(XmlNode node) {
    if (node.kind().isInStartTag()) {
      String axis = node.kind() == NodeKind.ATTRIBUTE ? "/@" : "/namespace::";
      return level(requireNonNull(node.parent())).location + axis + node.name().written();
    }
    return node.kind() == NodeKind.DOCUMENT ? "/" : level(node).location;
  }

  private Level level(XmlNode node) {
    while (!open.isEmpty() && !DocumentOrder.covers(open.element().node, node)) {
      open.pop();
    }
    XmlNode known = open.isEmpty() ? null : open.element().node;
    List<XmlNode> missing =
        AxisWalker.ancestorsOrSelf(node).takeWhile(step -> !step.equals(known)).toList();
    for (XmlNode step : Lists.reverse(missing)) {
      Level parent = open.peek();
      open.push(new Level(step, parent == null ? "" : parent.locationOf(step)));
    }
    return open.element();
  }

  private static String test(XmlNode node) {
    return switch (node.kind()) {
      case TEXT -> "text()";
      case COMMENT -> "comment()";
      case PROCESSING_INSTRUCTION -> "processing-instruction()";
      case DOCUMENT, ELEMENT, ATTRIBUTE, NAMESPACE -> node.name().written();
    };
  }

  /** A node on the way to the last one named, and the count of its children so far. */
  private static final class Level {
    private final XmlNode node;
    private final String location;
    private final Map<String, Long> counts = new HashMap<>();
    private Cursor<XmlNode> uncounted = Cursor.empty();
    private long countedTo = Long.MAX_VALUE;

    Level(XmlNode node, String location) {
      this.node = node;
      this.location = location;
    }

    String locationOf(XmlNode child) {
      long number =
          child instanceof StoredNode stored && child.kind() == NodeKind.ELEMENT
              ? stored.sameNameNumber()
              : count(child);
      return location + "/" + test(child) + "[" + number + "]";
    }

    private long count(XmlNode child) {
      if (child.position() < countedTo) {
        counts.clear();
        uncounted = Cursor.over(node.children());
        countedTo = node.position();
      }
      while (countedTo < child.position()) {
        XmlNode sibling = requireNonNull(uncounted.next());
        counts.merge(test(sibling), 1L, Long::sum);
        countedTo = sibling.position();
      }
      return requireNonNull(counts.get(test(child)));
    }
  }
}
