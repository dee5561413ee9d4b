package org.oxql.storage.document;

import static com.google.common.base.Preconditions.checkState;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Builds a tree in memory from events. The tree hangs from a document node, which may have any
 * number of elements and text at its top level, so it serves for fragments too.
 */
public final class TreeBuilder implements XmlHandler {
  private final List<TreeNode> nodes = new ArrayList<>();
  private final Map<String, Name> names = new HashMap<>();
  private final StringBuilder pendingText = new StringBuilder();
  private TreeNode current = new TreeNode(nodes, null, NodeKind.DOCUMENT, Name.NONE, "", false);

  /**
   * Copies a node into memory, where it outlives its snapshot. An element takes along the namespace
   * declarations it needs. A copied attribute has the document node as its parent.
   */
  public static XmlNode copyOf(XmlNode node) {
    TreeBuilder builder = new TreeBuilder();
    StandaloneEvents.emit(node, builder);
    XmlNode document = builder.build();
    return node.kind() == NodeKind.DOCUMENT ? document : builder.nodes.get(1);
  }

  /** Adds a copy of a node, or of a document's children, with the declarations that it needs. */
  public void append(XmlNode node) {
    StandaloneEvents.emit(node, this);
  }

  /** Ends the tree and returns its document node. */
  public XmlNode build() {
    checkState(current.kind() == NodeKind.DOCUMENT, "An element is still open.");
    flushText();
    current.close();
    return current;
  }

  @Override
  public void startElement(String written, String namespace) {
    current = add(NodeKind.ELEMENT, name(written, namespace), "", false);
  }

  @Override
  public void namespace(String prefix, String uri) {
    add(NodeKind.NAMESPACE, Name.plain(prefix), uri, false);
  }

  @Override
  public void attribute(String written, String namespace, String value, boolean isId) {
    add(NodeKind.ATTRIBUTE, name(written, namespace), value, isId);
  }

  @Override
  public void text(char[] characters, int offset, int length) {
    pendingText.append(characters, offset, length);
  }

  @Override
  public void text(String text) {
    pendingText.append(text);
  }

  @Override
  public void comment(String text) {
    add(NodeKind.COMMENT, Name.NONE, text, false);
  }

  @Override
  public void processingInstruction(String target, String data) {
    add(NodeKind.PROCESSING_INSTRUCTION, Name.plain(target), data, false);
  }

  @Override
  public void endElement() {
    flushText();
    current.close();
    current = requireNonNull(current.parent(), "No element is open.");
  }

  private TreeNode add(NodeKind kind, Name name, String value, boolean isId) {
    flushText();
    return new TreeNode(nodes, current, kind, name, value, isId);
  }

  private void flushText() {
    if (!pendingText.isEmpty()) {
      String text = pendingText.toString();
      pendingText.setLength(0);
      add(NodeKind.TEXT, Name.NONE, text, false);
    }
  }

  private Name name(String written, String namespace) {
    Name name = names.get(written);
    if (name == null || !name.namespace().equals(namespace)) {
      name = Name.of(written, namespace);
      names.put(written, name);
    }
    return name;
  }
}
