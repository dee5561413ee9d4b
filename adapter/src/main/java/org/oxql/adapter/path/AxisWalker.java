package org.oxql.adapter.path;

import com.google.common.collect.Lists;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.path.tree.Axis;
import org.oxql.adapter.path.tree.NodeTest;
import org.oxql.storage.Work;
import org.oxql.storage.document.Name;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.document.XmlNode;

/** Finds the nodes that pass one node test, along any axis from one node. */
final class AxisWalker {
  private final NodeTest test;
  private final Work work;
  private final boolean useSummary;
  private final boolean byName;
  private final Predicate<Name> names = this::acceptsName;
  private final Predicate<XmlNode> nodes = this::accepts;

  /** A name that failed only for its default namespace, until some node passes the test. */
  private @Nullable Name nearMiss;

  private boolean anyPassed;
  private @Nullable XmlNode lastContext;

  AxisWalker(NodeTest test, Work work, boolean useSummary) {
    this.test = test;
    this.work = work;
    this.useSummary = useSummary;
    this.byName = useSummary && test.kind() == NodeKind.ELEMENT;
  }

  /** The nodes in the order in which positions count: nearest first on a reverse axis. */
  Cursor<XmlNode> along(Axis axis, XmlNode node) {
    return tested(candidates(axis, node));
  }

  Cursor<XmlNode> inDocumentOrder(Axis axis, XmlNode node) {
    if (axis == Axis.PRECEDING_SIBLING) {
      return tested(siblingsBefore(node, null));
    }
    if (axis == Axis.PRECEDING) {
      return tested(
          reversed(ancestorsOrSelf(node))
              .flatMap(step -> siblingsBefore(step, null))
              .flatMap(this::subtree));
    }
    return axis == Axis.ANCESTOR || axis == Axis.ANCESTOR_OR_SELF
        ? reversed(along(axis, node))
        : along(axis, node);
  }

  /** The siblings from {@code first}, or from the start, up to but without {@code node}. */
  Cursor<XmlNode> siblingsBetween(@Nullable XmlNode first, XmlNode node) {
    return tested(siblingsBefore(node, first));
  }

  static Cursor<XmlNode> ancestorsOrSelf(@Nullable XmlNode start) {
    return new Cursor<>() {
      private @Nullable XmlNode last;
      private boolean started;

      @Override
      public @Nullable XmlNode next() {
        last = !started ? start : last == null ? null : last.parent();
        started = true;
        return last;
      }
    };
  }

  private Cursor<XmlNode> candidates(Axis axis, XmlNode node) {
    lastContext = node;
    return switch (axis) {
      case SELF -> Cursor.of(node);
      case CHILD -> Cursor.over(byName ? node.childElements(names) : node.children());
      case ATTRIBUTE ->
          Cursor.over((useSummary ? node.attributes(names) : node.attributes()).iterator());
      case NAMESPACE -> Cursor.over(NamespaceNode.inScope(node).iterator());
      case DESCENDANT -> descendants(node);
      case DESCENDANT_OR_SELF -> subtree(node);
      case SELF_OR_DESCENDANT_ELEMENT -> Cursor.of(node).concat(elementsBelow(node));
      case FOLLOWING_SIBLING -> node.kind().isInStartTag() ? Cursor.empty() : after(node);
      case FOLLOWING -> ancestorsOrSelf(node).flatMap(AxisWalker::after).flatMap(this::subtree);
      case PARENT -> Cursor.of(node.parent());
      case ANCESTOR -> ancestorsOrSelf(node.parent());
      case ANCESTOR_OR_SELF -> ancestorsOrSelf(node);
      case PRECEDING_SIBLING -> nearestBefore(node);
      case PRECEDING ->
          ancestorsOrSelf(node).flatMap(AxisWalker::nearestBefore).flatMap(Backwards::subtree);
    };
  }

  private Cursor<XmlNode> descendants(XmlNode node) {
    return Cursor.over(byName ? node.descendantElements(names) : node.descendants());
  }

  private Cursor<XmlNode> subtree(XmlNode node) {
    return Cursor.of(node).concat(descendants(node));
  }

  private Cursor<XmlNode> elementsBelow(XmlNode node) {
    return useSummary
        ? Cursor.over(node.descendantElements(name -> true))
        : Cursor.over(node.descendants()).filter(below -> below.kind() == NodeKind.ELEMENT);
  }

  /** The later siblings; for an attribute, the children of its element. */
  private static Cursor<XmlNode> after(XmlNode node) {
    XmlNode parent = node.parent();
    return parent == null ? Cursor.empty() : Cursor.over(parent.childrenAfter(node.end()));
  }

  private static Cursor<XmlNode> nearestBefore(XmlNode node) {
    XmlNode parent = node.parent();
    return parent == null ? Cursor.empty() : new Backwards(parent, node.position());
  }

  private static Cursor<XmlNode> siblingsBefore(XmlNode node, @Nullable XmlNode first) {
    XmlNode parent = node.parent();
    if (parent == null) {
      return Cursor.empty();
    }
    return Cursor.over(
            first == null ? parent.children() : parent.childrenAfter(first.position() - 1))
        .takeWhile(sibling -> sibling.position() < node.position());
  }

  private static Cursor<XmlNode> reversed(Cursor<XmlNode> few) {
    return Cursor.over(Lists.reverse(few.toList()).iterator());
  }

  private Cursor<XmlNode> tested(Cursor<XmlNode> candidates) {
    return candidates.filter(nodes);
  }

  private boolean accepts(XmlNode node) {
    work.step();
    boolean passes = test.accepts(node.kind()) && acceptsName(node.name());
    anyPassed |= passes;
    return passes;
  }

  private boolean acceptsName(Name name) {
    if (test.matchesName(name)) {
      return true;
    }
    if (!anyPassed && test.missesByDefaultNamespace(name)) {
      nearMiss = name;
    }
    return false;
  }

  /**
   * Passes on the nodes of a step, and warns at their end if a default namespace hid them all. This
   * serves XML values and old versions, which no summary describes.
   */
  Cursor<XmlNode> watched(Cursor<XmlNode> found) {
    if (anyPassed || !test.isUnqualifiedElement()) {
      return found;
    }
    return () -> {
      XmlNode node = found.next();
      if (node == null && !anyPassed && nearMiss != null) {
        if (lastContext != null && !Documents.isCurrent(lastContext)) {
          Prefixes.warnOfDefaultNamespace(work, nearMiss);
        }
        nearMiss = null;
      }
      return node;
    };
  }
}
