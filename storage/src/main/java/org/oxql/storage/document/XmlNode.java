package org.oxql.storage.document;

import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A node, stored or in memory. Two objects for one node are equal. Nodes of one {@link #tree} are
 * in document order by {@link #position}.
 */
public interface XmlNode {
  NodeKind kind();

  Name name();

  /** All descendant text of an element or document, or else the node's content, unchanged. */
  String rawText();

  /** Stands for the nodes among which positions compare: a collection, or a tree in memory. */
  Object tree();

  /** Ascends in document order: a node, its declarations, its attributes, its children. */
  long position();

  /** The position of the last node inside this one, or its own. */
  long end();

  @Nullable XmlNode parent();

  Iterator<XmlNode> children();

  /** The children that come after {@code position}, reached without visiting the earlier ones. */
  Iterator<XmlNode> childrenAfter(long position);

  /** All nodes below, without attributes and declarations, in document order. */
  Iterator<XmlNode> descendants();

  /** The child elements with accepted names. A stored node reads no other child to find them. */
  Iterator<XmlNode> childElements(Predicate<Name> test);

  /** The descendant elements with accepted names; a stored node reads only their paths. */
  Iterator<XmlNode> descendantElements(Predicate<Name> test);

  List<XmlNode> attributes();

  /** The attributes with accepted names. */
  List<XmlNode> attributes(Predicate<Name> test);

  /** The namespace declarations written on this element. */
  List<XmlNode> namespaceDeclarations();

  /** Whether this is an attribute that a DTD declares as an ID. */
  boolean isId();

  /** False only if no {@code xml:space} attribute stands on this node, above it or inside it. */
  boolean mayPreserveSpace();

  /** The stored version that this node belongs to, or null for a node in memory. */
  default @Nullable DocumentVersion document() {
    return null;
  }

  /** Sends this node and all inside it, streaming. Declarations of ancestors are not added. */
  void emit(XmlHandler handler);
}
