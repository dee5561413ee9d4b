package org.oxql.storage.reader;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import org.oxql.storage.index.NodePath;

/**
 * Visits the rows inside a node in document order, and notes where each ends. A path's children are
 * opened only once the path is met, so a small subtree is cheap in a large summary.
 */
final class SubtreeWalk {
  private final RowNode root;
  private final boolean withStartTags;
  private final RowMerge rows;
  private final BitSet opened = new BitSet();
  private final Deque<RowNode> unfinished = new ArrayDeque<>();
  private RowNode current;
  private boolean leaving;

  SubtreeWalk(RowNode root, boolean withStartTags) {
    this.root = root;
    this.withStartTags = withStartTags;
    this.rows = new RowMerge(root.end());
    this.current = root;
    openChildren(root);
  }

  /** Enters or leaves the next row below the root; false when all were left. */
  boolean advance() {
    root.reader.work().step();
    leaving = !unfinished.isEmpty() && unfinished.element().end() < rows.nextPosition();
    if (leaving) {
      current = unfinished.pop();
    } else if (rows.hasNext()) {
      current = rows.next();
      unfinished.push(current);
      openChildren(current);
    } else {
      return false;
    }
    return true;
  }

  RowNode current() {
    return current;
  }

  boolean isLeaving() {
    return leaving;
  }

  private void openChildren(RowNode node) {
    if (opened.get(node.path().id())) {
      return;
    }
    opened.set(node.path().id());
    for (NodePath child : root.reader.summary().children(node.path())) {
      if (withStartTags || !child.kind().isInStartTag()) {
        rows.add(root.reader.probe(child).firstWithin(node.position(), root.end(), false));
      }
    }
  }
}
