package org.oxql.adapter.path.tree;

import java.util.Locale;

/** The direction of a step. */
public enum Axis {
  SELF,
  CHILD,
  ATTRIBUTE,
  NAMESPACE,
  /** Also what {@code //name} becomes when no predicate of the step is positional. */
  DESCENDANT,
  DESCENDANT_OR_SELF,
  /** The node itself and its descendant elements: what any other {@code //} becomes. */
  SELF_OR_DESCENDANT_ELEMENT,
  FOLLOWING_SIBLING,
  FOLLOWING,
  PARENT,
  ANCESTOR,
  ANCESTOR_OR_SELF,
  PRECEDING_SIBLING,
  PRECEDING;

  /** Whether the axis never leaves the context node's subtree. */
  public boolean isDownward() {
    return compareTo(FOLLOWING_SIBLING) < 0;
  }

  /** Whether positions count against document order. */
  public boolean isReverse() {
    return compareTo(PARENT) >= 0;
  }

  /** The name as XPath spells it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
