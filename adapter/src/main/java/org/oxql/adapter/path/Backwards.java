package org.oxql.adapter.path;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.document.XmlNode;

/**
 * Children in reverse order. Nodes can only be read forwards, so it reads ever wider windows that
 * end where the last began; the nearest of a million siblings costs no more than the first.
 */
final class Backwards implements Cursor<XmlNode> {
  private static final int MOST_HELD = 1_024;
  private static final int GROWTH = 4;

  private final XmlNode parent;
  private final ArrayDeque<XmlNode> window = new ArrayDeque<>();
  private long before;
  private long width = GROWTH;

  /** The children of {@code parent} that start before a position, nearest first. */
  Backwards(XmlNode parent, long before) {
    this.parent = parent;
    this.before = before;
  }

  /** The node at a position, given any node of its document; the nearer, the faster. */
  static XmlNode locate(XmlNode near, long position) {
    XmlNode node = near;
    while (position < node.position() || position > node.end()) {
      node = requireNonNull(node.parent());
    }
    while (node.position() != position) {
      XmlNode child = new Backwards(node, position + 1).next();
      Cursor<XmlNode> found =
          child != null
              ? Cursor.of(child)
              : Cursor.over(node.attributes().iterator()).filter(one -> one.position() == position);
      node = requireNonNull(found.next());
    }
    return node;
  }

  /** A node and all below it, in reverse document order. */
  static Cursor<XmlNode> subtree(XmlNode top) {
    ArrayDeque<Backwards> open = new ArrayDeque<>(List.of(new Backwards(top, top.end() + 1)));
    return () -> {
      while (!open.isEmpty()) {
        XmlNode child = open.element().next();
        if (child == null) {
          return open.pop().parent;
        }
        open.push(new Backwards(child, child.end() + 1));
      }
      return null;
    };
  }

  @Override
  public @Nullable XmlNode next() {
    while (window.isEmpty() && before > parent.position() + 1) {
      readWindow();
    }
    return window.pollLast();
  }

  private void readWindow() {
    long after = Math.max(parent.position(), before - 1 - width);
    Cursor.over(parent.childrenAfter(after))
        .takeWhile(child -> child.position() < before)
        .forEach(
            child -> {
              if (window.size() == MOST_HELD) {
                window.removeFirst();
              }
              window.add(child);
            });
    boolean full = window.size() == MOST_HELD;
    before = full ? window.getFirst().position() : after + 1;
    width = full ? window.getLast().position() - before : width * GROWTH;
  }
}
