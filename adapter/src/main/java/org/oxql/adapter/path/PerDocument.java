package org.oxql.adapter.path;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.index.StoredNode;

/** Remembers something about the documents most recently asked about. */
final class PerDocument<T> {
  /** For results of a few bytes. */
  static final int MANY = 1_024;

  /** For results that may take megabytes. */
  static final int FEW = 4;

  private final Documents documents;
  private final int capacity;
  private final Map<XmlNode, T> known = new LinkedHashMap<>(4, 0.75f, true);

  PerDocument(Documents documents, int capacity) {
    this.documents = documents;
    this.capacity = capacity;
  }

  /** What was computed for the node's document, computing it first if need be. */
  T get(XmlNode node, Supplier<T> compute) {
    XmlNode document = documents.of(node);
    T value = known.get(document);
    if (value == null) {
      value = compute.get();
      // A document in memory is not kept alive beyond its turn.
      int room = document instanceof StoredNode ? capacity : 1;
      while (known.size() >= room) {
        known.remove(known.keySet().iterator().next());
      }
      known.put(document, value);
    }
    return value;
  }
}
