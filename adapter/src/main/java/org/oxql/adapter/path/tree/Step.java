package org.oxql.adapter.path.tree;

import java.util.List;

/** One step of a path. Each predicate in turn narrows the list that one context node gives. */
public record Step(Axis axis, NodeTest test, List<Expr> predicates) {
  public Step {
    predicates = List.copyOf(predicates);
  }

  public static Step of(Axis axis, NodeTest test) {
    return new Step(axis, test, List.of());
  }

  /** This step, whatever the prefixes and namespaces. Its predicates stay as they are. */
  public Step byLocalName() {
    return new Step(axis, test.byLocalName(), predicates);
  }

  /** Whether a predicate depends on the list that it filters. */
  public boolean isPositional() {
    return predicates.stream().anyMatch(Expressions::isPositional);
  }

  /**
   * The steps that mean {@code //} followed by this one: a single descendant step where possible.
   */
  public List<Step> atAnyDepth() {
    if (axis == Axis.CHILD && !isPositional()) {
      return List.of(new Step(Axis.DESCENDANT, test, predicates));
    }
    return List.of(of(Axis.SELF_OR_DESCENDANT_ELEMENT, NodeTest.ANY), this);
  }

  @Override
  public String toString() {
    return head() + Printing.brackets(predicates);
  }

  private String head() {
    if (test.equals(NodeTest.ANY) && (axis == Axis.SELF || axis == Axis.PARENT)) {
      return axis == Axis.SELF ? "." : "..";
    }
    return (axis == Axis.CHILD ? "" : axis == Axis.ATTRIBUTE ? "@" : axis + "::") + test;
  }
}
