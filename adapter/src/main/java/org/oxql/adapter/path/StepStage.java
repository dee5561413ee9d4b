package org.oxql.adapter.path;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.oxql.adapter.path.tree.Axis;
import org.oxql.adapter.path.tree.Step;
import org.oxql.storage.Work;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.document.XmlNode;

/** Takes one step from context nodes in document order, and gives its nodes in document order. */
final class StepStage implements UnaryOperator<Cursor<XmlNode>> {
  private final Axis axis;
  private final Shape input;
  private final Work work;
  private final Documents documents;
  private final AxisWalker walker;
  private final Predicates predicates;
  private final boolean positional;

  /** What is known about a list of nodes, which decides how much ordering a step needs. */
  enum Shape {
    /** At most one node. */
    SINGLE,
    /** Nodes of equal depth, so that none lies inside another. */
    LEVEL,
    ANY;

    Shape after(Axis axis) {
      return switch (axis) {
        case SELF, PARENT -> this;
        case CHILD, ATTRIBUTE, NAMESPACE, FOLLOWING_SIBLING, PRECEDING_SIBLING ->
            this == ANY ? ANY : LEVEL;
        default -> ANY;
      };
    }
  }

  StepStage(Step step, Shape input, Compiler compiler) {
    this.axis = step.axis();
    this.input = input;
    this.work = compiler.work();
    this.documents = compiler.documents();
    this.walker = compiler.walker(step.test());
    this.predicates = new Predicates(step.predicates(), compiler);
    this.positional = step.isPositional();
  }

  @Override
  public Cursor<XmlNode> apply(Cursor<XmlNode> contexts) {
    if (positional) {
      return walker.watched(
          ordered(contexts, node -> predicates.narrow(() -> walker.along(axis, node))));
    }
    // These predicates do not care which context gave a node, so each node is tested once.
    return predicates.filter(walker.watched(unfiltered(contexts)));
  }

  private Cursor<XmlNode> unfiltered(Cursor<XmlNode> contexts) {
    if (input == Shape.SINGLE) {
      XmlNode context = contexts.next();
      return context == null ? Cursor.empty() : walker.inDocumentOrder(axis, context);
    }
    return switch (axis) {
      case DESCENDANT, DESCENDANT_OR_SELF, SELF_OR_DESCENDANT_ELEMENT -> fromOutermost(contexts);
      case FOLLOWING -> ordered(contexts.filter(endingFirst()), this::walk);
      case PRECEDING -> lastOfEachDocument(contexts).flatMap(this::walk);
      case FOLLOWING_SIBLING, PRECEDING_SIBLING -> siblings(contexts);
      default -> ordered(contexts, this::walk);
    };
  }

  private Cursor<XmlNode> walk(XmlNode context) {
    return walker.inDocumentOrder(axis, context);
  }

  private Cursor<XmlNode> ordered(
      Cursor<XmlNode> contexts, Function<XmlNode, Cursor<XmlNode>> results) {
    if (axis == Axis.SELF
        || axis == Axis.ATTRIBUTE
        || axis == Axis.NAMESPACE
        || (input != Shape.ANY && axis.isDownward())) {
      return contexts.flatMap(results);
    }
    if (axis == Axis.PARENT && input != Shape.ANY) {
      return DocumentOrder.withoutRepeats(contexts.flatMap(results));
    }
    return axis.isReverse()
        ? NodeSorter.sorted(contexts.flatMap(results), work)
        : DocumentOrder.merge(contexts, results);
  }

  /** An element inside an earlier context has no descendants that the earlier one lacks. */
  private Cursor<XmlNode> fromOutermost(Cursor<XmlNode> contexts) {
    XmlNode[] outer = new XmlNode[1];
    return ordered(
        contexts,
        node -> {
          if (outer[0] == null || !DocumentOrder.covers(outer[0], node)) {
            outer[0] = node;
          } else if (node.kind() == NodeKind.ELEMENT) {
            return Cursor.empty();
          }
          return walk(node);
        });
  }

  /** What follows a node includes what follows every node that starts after its end. */
  private Predicate<XmlNode> endingFirst() {
    XmlNode[] best = new XmlNode[1];
    return node -> {
      boolean better =
          best[0] == null
              || DocumentOrder.covers(best[0], node)
              || !DocumentOrder.covers(documents.of(best[0]), node);
      best[0] = better ? node : best[0];
      return better;
    };
  }

  /** What precedes a node includes what precedes every earlier one. */
  private Cursor<XmlNode> lastOfEachDocument(Cursor<XmlNode> contexts) {
    Map<XmlNode, XmlNode> last = new LinkedHashMap<>();
    contexts.forEach(node -> last.put(documents.of(node), node));
    return Cursor.over(last.values().iterator());
  }

  /** Reads each list of siblings once, however many of them are contexts. */
  private Cursor<XmlNode> siblings(Cursor<XmlNode> contexts) {
    ArrayDeque<Family> open = new ArrayDeque<>();
    return ordered(
        contexts.filter(node -> !node.kind().isInStartTag() && node.kind() != NodeKind.DOCUMENT),
        node -> {
          while (!open.isEmpty() && !DocumentOrder.covers(open.element().parent(), node)) {
            open.pop();
          }
          XmlNode parent = requireNonNull(node.parent());
          boolean met = !open.isEmpty() && open.element().parent().equals(parent);
          XmlNode earlier = met ? open.pop().lastContext() : null;
          open.push(new Family(parent, node));
          if (axis == Axis.PRECEDING_SIBLING) {
            return walker.siblingsBetween(earlier, node);
          }
          return met ? Cursor.empty() : walk(node);
        });
  }

  private record Family(XmlNode parent, XmlNode lastContext) {}
}
