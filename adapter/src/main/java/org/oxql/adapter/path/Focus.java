package org.oxql.adapter.path;

import java.util.function.LongSupplier;
import org.oxql.storage.document.XmlNode;

/**
 * A context node and its place in the context list.
 *
 * @param index counted from 0
 * @param listSize finds the length of the list, which may take a pass over it
 */
record Focus(XmlNode node, long index, LongSupplier listSize) {
  /** A node in a list of its own. */
  static Focus on(XmlNode node) {
    return new Focus(node, 0, () -> 1);
  }

  long size() {
    return listSize.getAsLong();
  }
}
