package org.oxql.storage.document;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Iterators;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A node of a tree in memory, made by {@link TreeBuilder} and unchanging once that is done. */
final class TreeNode implements XmlNode {
  /** Every node of the tree in document order; a node's index there is its position. */
  private final List<TreeNode> tree;

  private final @Nullable TreeNode parent;
  private final NodeKind kind;
  private final Name name;
  private final String value;
  private final boolean id;
  private final int position;
  private int end;

  /** Appends the new node to {@code tree}. */
  TreeNode(
      List<TreeNode> tree,
      @Nullable TreeNode parent,
      NodeKind kind,
      Name name,
      String value,
      boolean id) {
    this.tree = tree;
    this.parent = parent;
    this.kind = kind;
    this.name = name;
    this.value = value;
    this.id = id;
    this.position = tree.size();
    this.end = position;
    tree.add(this);
  }

  /** Makes all nodes added since this one its content. */
  void close() {
    end = tree.size() - 1;
  }

  @Override
  public NodeKind kind() {
    return kind;
  }

  @Override
  public Name name() {
    return name;
  }

  @Override
  public String rawText() {
    if (kind != NodeKind.ELEMENT && kind != NodeKind.DOCUMENT) {
      return value;
    }
    StringBuilder text = new StringBuilder();
    for (TreeNode node : inside()) {
      if (node.kind == NodeKind.TEXT) {
        text.append(node.value);
      }
    }
    return text.toString();
  }

  @Override
  public Object tree() {
    return tree.get(0);
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public long end() {
    return end;
  }

  @Override
  public @Nullable TreeNode parent() {
    return parent;
  }

  @Override
  public Iterator<XmlNode> children() {
    return childrenFrom(position + 1);
  }

  @Override
  public Iterator<XmlNode> childrenAfter(long after) {
    if (after <= position) {
      return children();
    }
    if (after >= end) {
      return Collections.emptyIterator();
    }
    TreeNode child = tree.get((int) after);
    while (!equals(child.parent)) {
      child = requireNonNull(child.parent);
    }
    return childrenFrom(child.end + 1);
  }

  private Iterator<XmlNode> childrenFrom(int first) {
    return new AbstractIterator<>() {
      private int next = first;

      @Override
      protected @Nullable XmlNode computeNext() {
        while (next <= end) {
          TreeNode node = tree.get(next);
          next = node.end + 1;
          if (!node.kind.isInStartTag()) {
            return node;
          }
        }
        return endOfData();
      }
    };
  }

  @Override
  public Iterator<XmlNode> descendants() {
    List<XmlNode> nodes = Collections.unmodifiableList(inside());
    return Iterators.filter(nodes.iterator(), node -> !node.kind().isInStartTag());
  }

  @Override
  public Iterator<XmlNode> childElements(Predicate<Name> test) {
    return elements(children(), test);
  }

  @Override
  public Iterator<XmlNode> descendantElements(Predicate<Name> test) {
    return elements(descendants(), test);
  }

  private static Iterator<XmlNode> elements(Iterator<XmlNode> nodes, Predicate<Name> test) {
    return Iterators.filter(
        nodes, node -> node.kind() == NodeKind.ELEMENT && test.test(node.name()));
  }

  @Override
  public List<XmlNode> attributes() {
    return attributes(anyName -> true);
  }

  @Override
  public List<XmlNode> attributes(Predicate<Name> test) {
    return inStartTag(NodeKind.ATTRIBUTE, test);
  }

  @Override
  public List<XmlNode> namespaceDeclarations() {
    return inStartTag(NodeKind.NAMESPACE, anyName -> true);
  }

  private List<XmlNode> inStartTag(NodeKind wanted, Predicate<Name> test) {
    List<XmlNode> found = new ArrayList<>();
    for (int i = position + 1; i <= end && tree.get(i).kind.isInStartTag(); i++) {
      TreeNode node = tree.get(i);
      if (node.kind == wanted && test.test(node.name)) {
        found.add(node);
      }
    }
    return found;
  }

  @Override
  public boolean isId() {
    return id;
  }

  @Override
  public boolean mayPreserveSpace() {
    return true;
  }

  @Override
  public void emit(XmlHandler handler) {
    Deque<TreeNode> open = new ArrayDeque<>();
    for (TreeNode node : tree.subList(position, end + 1)) {
      switch (node.kind) {
        case DOCUMENT -> {}
        case ELEMENT -> {
          handler.startElement(node.name.written(), node.name.namespace());
          open.push(node);
        }
        case ATTRIBUTE ->
            handler.attribute(node.name.written(), node.name.namespace(), node.value, node.id);
        case NAMESPACE -> handler.namespace(node.name.local(), node.value);
        case COMMENT -> handler.comment(node.value);
        case PROCESSING_INSTRUCTION ->
            handler.processingInstruction(node.name.written(), node.value);
        case TEXT -> handler.text(node.value);
      }
      while (!open.isEmpty() && open.peek().end == node.position) {
        open.pop();
        handler.endElement();
      }
    }
  }

  private List<TreeNode> inside() {
    return tree.subList(position + 1, end + 1);
  }

  @Override
  public String toString() {
    return XmlSerializer.toString(this);
  }
}
