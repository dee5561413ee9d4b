package org.oxql.adapter.select;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import org.oxql.adapter.path.tree.Axis;
import org.oxql.adapter.path.tree.NodeTest;
import org.oxql.adapter.path.tree.Step;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.PathSummary;

/** Takes steps in the path summary rather than in documents. Only paths with nodes count. */
final class SummaryAxes {
  private final PathSummary summary;
  private long looked;

  SummaryAxes(PathSummary summary) {
    this.summary = summary;
  }

  /**
   * Whether a step moves between whole paths. Texts have no path, and order has no meaning here.
   */
  static boolean supports(Step step) {
    return switch (step.axis()) {
      case SELF, ATTRIBUTE, SELF_OR_DESCENDANT_ELEMENT, PARENT, ANCESTOR, ANCESTOR_OR_SELF -> true;
      case CHILD, DESCENDANT, DESCENDANT_OR_SELF -> !step.test().accepts(NodeKind.TEXT);
      case NAMESPACE, FOLLOWING_SIBLING, FOLLOWING, PRECEDING_SIBLING, PRECEDING -> false;
    };
  }

  /** The paths that a step leads to from {@code source}, before its predicates. */
  List<NodePath> targets(NodePath source, Step step) {
    List<NodePath> targets = new ArrayList<>();
    for (NodePath target : near(source, step.axis(), !step.axis().isReverse())) {
      looked++;
      if (leads(source, step.axis(), target) && passes(target, step.test())) {
        targets.add(target);
      }
    }
    return targets;
  }

  /** How many paths {@link #targets} has looked at so far. */
  long looked() {
    return looked;
  }

  /** The paths from which an axis leads to {@code target}. */
  List<NodePath> sources(NodePath target, Axis axis) {
    List<NodePath> sources = new ArrayList<>();
    for (NodePath source : near(target, axis, axis.isReverse())) {
      if (leads(source, axis, target) && hasNodes(source)) {
        sources.add(source);
      }
    }
    return sources;
  }

  boolean passes(NodePath path, NodeTest test) {
    return test.matches(path.kind(), path.name()) && hasNodes(path);
  }

  private boolean hasNodes(NodePath path) {
    return path.kind() != NodeKind.NAMESPACE && summary.statistics(path).count() > 0;
  }

  /** The path itself, and those as far below or above it as the axis reaches. */
  private Iterable<NodePath> near(NodePath path, Axis axis, boolean downwards) {
    boolean oneStep = axis == Axis.CHILD || axis == Axis.ATTRIBUTE || axis == Axis.PARENT;
    if (axis == Axis.SELF) {
      return List.of(path);
    } else if (downwards) {
      return oneStep
          ? summary.children(path)
          : Iterables.concat(List.of(path), summary.descendants(path));
    } else if (oneStep) {
      return path.parent() == null ? List.of() : List.of(path.parent());
    }
    return Iterables.concat(List.of(summary.root()), path.steps());
  }

  /** Decides for two paths that are {@link #near} each other. */
  private static boolean leads(NodePath source, Axis axis, NodePath target) {
    boolean same = source.equals(target);
    boolean child = !target.kind().isInStartTag();
    return switch (axis) {
      case SELF, PARENT, ANCESTOR_OR_SELF -> true;
      case ATTRIBUTE -> target.kind() == NodeKind.ATTRIBUTE;
      case CHILD, DESCENDANT -> !same && child;
      case DESCENDANT_OR_SELF -> same || child;
      case SELF_OR_DESCENDANT_ELEMENT -> same || target.kind() == NodeKind.ELEMENT;
      case ANCESTOR -> !same;
      case NAMESPACE, FOLLOWING_SIBLING, FOLLOWING, PRECEDING_SIBLING, PRECEDING ->
          throw new Untranslatable();
    };
  }

  /** Whether the siblings that pass a test are just those written like {@code path}. */
  boolean countsAsWritten(NodePath path, NodeTest test) {
    NodePath parent = path.parent();
    return parent != null
        && path.kind() == NodeKind.ELEMENT
        && summary.children(parent).stream()
            .filter(sibling -> !sibling.kind().isInStartTag())
            .allMatch(
                sibling ->
                    test.matches(sibling.kind(), sibling.name())
                        == (sibling.kind() == NodeKind.ELEMENT
                            && sibling.name().written().equals(path.name().written())));
  }
}
