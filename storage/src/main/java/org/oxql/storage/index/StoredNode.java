package org.oxql.storage.index;

import org.jspecify.annotations.Nullable;
import org.oxql.storage.document.DocumentVersion;
import org.oxql.storage.document.XmlNode;

/** A node of a collection. Its position is unique there and never changes or comes back. */
public interface StoredNode extends XmlNode {
  CollectionReader reader();

  /** The node's path; for a text node, that of its parent. */
  NodePath path();

  @Override
  @Nullable StoredNode parent();

  /** The node on {@code path}, which must be this node's own path or one above it. */
  StoredNode ancestorOn(NodePath path);

  /** The first node inside this one on {@code path}, which must lie below this node's own. */
  @Nullable StoredNode firstOn(NodePath path);

  /** The version of the document that this node belongs to. */
  @Override
  DocumentVersion document();

  /** An element's number in its document, in document order, with 1 for the root. */
  long elementNumber();

  /** An element's place among its element siblings, from 1. */
  long siblingNumber();

  /** An element's place among the siblings whose name is written the same, from 1. */
  long sameNameNumber();

  /** Whether at most one text node lies inside, so that {@link #rawText} reads nothing more. */
  boolean isLeaf();

  boolean hasChildElements();
}
