package org.oxql.storage.document;

/** The kinds of node. Their order is part of the storage format. */
public enum NodeKind {
  DOCUMENT,
  ELEMENT,
  ATTRIBUTE,
  /** A namespace declaration: its local name is the prefix, or empty, and its value the URI. */
  NAMESPACE,
  COMMENT,
  PROCESSING_INSTRUCTION,
  TEXT;

  /** Whether nodes of this kind belong to an element without being its children. */
  public boolean isInStartTag() {
    return this == ATTRIBUTE || this == NAMESPACE;
  }
}
