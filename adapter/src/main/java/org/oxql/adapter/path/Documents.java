package org.oxql.adapter.path;

import org.jspecify.annotations.Nullable;
import org.oxql.storage.document.XmlNode;

/** Finds the document node above a node, at once if it is the same as last time. */
final class Documents {
  private @Nullable XmlNode last;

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
