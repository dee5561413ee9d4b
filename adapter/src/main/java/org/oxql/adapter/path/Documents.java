package org.oxql.adapter.path;

import org.jspecify.annotations.Nullable;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.index.StoredNode;

/** Finds the document node above a node, at once if it is the same as last time. */
public final class Documents {
  private @Nullable XmlNode last;

  Documents() {}

  /** Whether the node lies in a current stored document, which columns and statistics describe. */
  public static boolean isCurrent(XmlNode node) {
    return node instanceof StoredNode stored
        && stored.reader().column(stored.path()).seekAround(node.position()) <= node.position();
  }

  XmlNode of(XmlNode node) {
    if (last == null || !DocumentOrder.covers(last, node)) {
      XmlNode top = node;
      for (XmlNode above = node.parent(); above != null; above = above.parent()) {
        top = above;
      }
      last = top;
    }
    return last;
  }
}
