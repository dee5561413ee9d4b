package org.oxql.storage.index;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.document.Name;
import org.oxql.storage.document.NodeKind;

/**
 * A distinct path from the document node down. Text nodes have none: they are stored with their
 * neighbours. Instances are shared by the snapshots of a collection and compare by identity.
 */
public final class NodePath {
  private final int id;
  private final @Nullable NodePath parent;
  private final NodeKind kind;
  private final Name name;
  private final int depth;
  private @Nullable Object attachment;

  public NodePath(int id, @Nullable NodePath parent, NodeKind kind, Name name) {
    this.id = id;
    this.parent = parent;
    this.kind = kind;
    this.name = name;
    this.depth = parent == null ? 0 : parent.depth + 1;
  }

  /** Counts from 0, the document, in the order in which paths were first met. */
  public int id() {
    return id;
  }

  public @Nullable NodePath parent() {
    return parent;
  }

  public NodeKind kind() {
    return kind;
  }

  public Name name() {
    return name;
  }

  /** The number of steps: 0 for the document, 1 for a root element, 2 for its attributes. */
  public int depth() {
    return depth;
  }

  /**
   * The one object that a higher layer keeps with this path, made when first asked for. Unlike an
   * entry of a static cache, it goes as soon as the database is closed.
   */
  public synchronized <T> T attachment(Class<T> type, Supplier<T> make) {
    if (attachment == null) {
      attachment = make.get();
    }
    return type.cast(attachment);
  }

  /** Whether this path is {@code other} or leads through it. */
  public boolean isAtOrBelow(NodePath other) {
    NodePath step = this;
    while (step != null && step.depth > other.depth) {
      step = step.parent;
    }
    return step == other;
  }

  /** The steps from the root element down to this one. */
  public List<NodePath> steps() {
    List<NodePath> steps = new ArrayList<>(depth);
    for (NodePath step = this; step.parent != null; step = step.parent) {
      steps.add(step);
    }
    Collections.reverse(steps);
    return steps;
  }

  /** The path as written: {@code /shop/book/@id}. */
  @Override
  public String toString() {
    return steps().stream().map(NodePath::lastStep).collect(Collectors.joining("/", "/", ""));
  }

  private String lastStep() {
    return switch (kind) {
      case DOCUMENT, ELEMENT -> name.written();
      case ATTRIBUTE -> "@" + name.written();
      case NAMESPACE -> "namespace::" + name.written();
      case COMMENT -> "comment()";
      case PROCESSING_INSTRUCTION -> "processing-instruction(" + name.written() + ")";
      case TEXT -> "text()";
    };
  }
}
