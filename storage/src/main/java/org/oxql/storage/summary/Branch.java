package org.oxql.storage.summary;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.index.NodePath;

/** A path while documents are read: its children by name, and a tally of recent siblings. */
public final class Branch {
  private final NodePath path;
  private final Map<String, Branch> children = new HashMap<>();

  /** The next child of the same parent that is written alike but differs in kind or namespace. */
  private @Nullable Branch homonym;

  private Tally writtenAlike = new Tally();
  private Tally namedAlike = new Tally();

  /** Counts the children of one parent node at a time. */
  private static final class Tally {
    long parent = -1;
    long count;

    long add(long parentPosition) {
      if (parent != parentPosition) {
        parent = parentPosition;
        count = 0;
      }
      return ++count;
    }
  }

  Branch(NodePath path) {
    this.path = path;
  }

  public NodePath path() {
    return path;
  }

  /** Counts an element and gives its place among the siblings whose name is written the same. */
  public long countWrittenAlike(long parentPosition) {
    return writtenAlike.add(parentPosition);
  }

  /** Counts an element and says whether a sibling had its namespace and local name already. */
  public boolean countRepeat(long parentPosition) {
    return namedAlike.add(parentPosition) > 1;
  }

  @Nullable Branch child(NodeKind kind, String written, String namespace) {
    Branch child = children.get(written);
    while (child != null
        && (child.path.kind() != kind || !child.path.name().namespace().equals(namespace))) {
      child = child.homonym;
    }
    return child;
  }

  /** Adds a child; {@code namesake} is the first sibling with its namespace and local name. */
  void add(Branch child, Branch namesake) {
    child.homonym = children.put(child.path.name().written(), child);
    child.namedAlike = namesake.namedAlike;
    for (Branch other = child.homonym; other != null; other = other.homonym) {
      if (other.path.kind() == child.path.kind()) {
        child.writtenAlike = other.writtenAlike;
        return;
      }
    }
  }
}
