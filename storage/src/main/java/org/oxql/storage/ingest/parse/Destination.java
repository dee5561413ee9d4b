package org.oxql.storage.ingest.parse;

import org.jspecify.annotations.Nullable;
import org.oxql.storage.document.XmlHandler;

/** Takes a document whose place can be chosen only when its root element is known. */
public interface Destination extends StrictReader.Tap {
  /** The handler for all nodes, those before the root included, or null to stop reading. */
  @Nullable XmlHandler open(String root, Dtd dtd);

  @Override
  default void original(byte[] bytes, int offset, int length) {}
}
