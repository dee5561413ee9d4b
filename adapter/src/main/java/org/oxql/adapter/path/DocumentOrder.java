package org.oxql.adapter.path;

import com.google.common.collect.Ordering;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.document.XmlNode;

/** Orders nodes, and combines ordered streams of them without holding them. */
final class DocumentOrder {
  private DocumentOrder() {}

  static int compare(XmlNode left, XmlNode right) {
    if (!left.tree().equals(right.tree())) {
      // Only a variable brings two trees together; any steady order will do.
      return Ordering.arbitrary().compare(left.tree(), right.tree());
    }
    int order = Long.compare(left.position(), right.position());
    return order != 0 ? order : NamespaceNode.rank(left) - NamespaceNode.rank(right);
  }

  /** Whether {@code node} is {@code outer} or lies inside it. */
  static boolean covers(XmlNode outer, XmlNode node) {
    return outer.position() <= node.position()
        && node.position() <= outer.end()
        && outer.tree().equals(node.tree());
  }

  static Cursor<XmlNode> union(List<Cursor<XmlNode>> parts) {
    Merge merge = new Merge(Cursor.empty(), Cursor::of);
    parts.forEach(merge::add);
    return merge;
  }

  /** The union of what ordered contexts give, where none gives a node before itself. */
  static Cursor<XmlNode> merge(
      Cursor<XmlNode> contexts, Function<XmlNode, Cursor<XmlNode>> results) {
    return new Merge(contexts, results);
  }

  static Cursor<XmlNode> intersection(List<Cursor<XmlNode>> parts) {
    return () -> {
      XmlNode candidate = parts.get(0).next();
      int agreeing = 1;
      for (int i = 1; candidate != null && agreeing < parts.size(); i = (i + 1) % parts.size()) {
        XmlNode wanted = candidate;
        candidate = parts.get(i).filter(node -> compare(node, wanted) >= 0).next();
        agreeing = candidate != null && compare(candidate, wanted) == 0 ? agreeing + 1 : 1;
      }
      return candidate;
    };
  }

  /** Drops a node that is the same as the one before it. */
  static Cursor<XmlNode> withoutRepeats(Cursor<XmlNode> nodes) {
    return new Cursor<>() {
      private @Nullable XmlNode last;

      @Override
      public @Nullable XmlNode next() {
        XmlNode node = nodes.next();
        while (node != null && node.equals(last)) {
          node = nodes.next();
        }
        last = node;
        return node;
      }
    };
  }

  private record Head(XmlNode node, Cursor<XmlNode> rest) {}

  /** Opens a context only once the output has reached it, so few are open at a time. */
  private static final class Merge implements Cursor<XmlNode> {
    private final Cursor<XmlNode> contexts;
    private final Function<XmlNode, Cursor<XmlNode>> results;
    private final PriorityQueue<Head> heads =
        new PriorityQueue<>((left, right) -> compare(left.node(), right.node()));
    private @Nullable XmlNode waiting;
    private @Nullable Head given;

    Merge(Cursor<XmlNode> contexts, Function<XmlNode, Cursor<XmlNode>> results) {
      this.contexts = contexts;
      this.results = results;
    }

    void add(Cursor<XmlNode> nodes) {
      XmlNode first = nodes.next();
      if (first != null) {
        heads.add(new Head(first, nodes));
      }
    }

    @Override
    public @Nullable XmlNode next() {
      XmlNode last = given == null ? null : given.node();
      do {
        if (given != null) {
          add(given.rest());
        }
        openContexts();
        given = heads.poll();
      } while (given != null && given.node().equals(last));
      return given == null ? null : given.node();
    }

    private void openContexts() {
      while (true) {
        waiting = waiting == null ? contexts.next() : waiting;
        Head first = heads.peek();
        if (waiting == null || (first != null && compare(waiting, first.node()) >= 0)) {
          return;
        }
        add(results.apply(waiting));
        waiting = null;
      }
    }
  }
}
