package org.oxql.adapter.path;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.path.tree.Axis;
import org.oxql.adapter.path.tree.Expr;
import org.oxql.adapter.path.tree.Expressions;
import org.oxql.adapter.path.tree.Step;
import org.oxql.storage.Work;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.document.XmlNode;

/** Matches a downward path without positions from its last step, up a node's ancestors. */
final class UpwardMatcher {
  /** Predicates on a node that spans more positions are worth remembering. */
  private static final int SMALL_NODE = 64;

  private final boolean absolute;
  private final Work work;
  private final List<Link> lastFirst = new ArrayList<>();

  private record Link(Step step, Predicates predicates, NodeMarks passed, NodeMarks failed) {}

  private UpwardMatcher(Expr.Path path, Compiler compiler) {
    this.absolute = path.start() instanceof Expr.Root;
    this.work = compiler.work();
    for (Step step : Lists.reverse(path.steps())) {
      Predicates predicates = new Predicates(step.predicates(), compiler);
      lastFirst.add(new Link(step, predicates, new NodeMarks(), new NodeMarks()));
    }
  }

  /** Null if the query cannot be matched in this way. */
  static @Nullable UpwardMatcher of(Expr query, Compiler compiler) {
    if (Expressions.asPath(query) instanceof Expr.Path path
        && (path.start() instanceof Expr.Root || path.start() instanceof Expr.Context)
        && path.steps().stream()
            .allMatch(step -> step.axis().isDownward() && !step.isPositional())) {
      return new UpwardMatcher(path, compiler);
    }
    return null;
  }

  boolean maySelect(NodeKind kind) {
    for (Link link : lastFirst) {
      Axis axis = link.step().axis();
      if (!link.step().test().accepts(kind)) {
        return false;
      }
      if (axis != Axis.SELF && axis != Axis.SELF_OR_DESCENDANT_ELEMENT) {
        return (axis == Axis.ATTRIBUTE) == (kind == NodeKind.ATTRIBUTE);
      }
    }
    return true;
  }

  /** Whether the path selects the node from the root or, if relative, from one of its ancestors. */
  boolean selects(XmlNode node) {
    work.step();
    if (!lastFirst.get(0).step().test().matches(node.kind(), node.name())) {
      return false;
    }
    List<XmlNode> chain = AxisWalker.ancestorsOrSelf(node).toList();
    return reachesStart(chain, false) && reachesStart(chain, true);
  }

  /** Follows every way of matching at once, as a set of places in the chain of ancestors. */
  private boolean reachesStart(List<XmlNode> chain, boolean withPredicates) {
    BitSet places = new BitSet();
    places.set(0);
    for (Link link : lastFirst) {
      BitSet contexts = new BitSet();
      for (int place = places.nextSetBit(0); place >= 0; place = places.nextSetBit(place + 1)) {
        XmlNode node = chain.get(place);
        if (link.step().test().matches(node.kind(), node.name())
            && (!withPredicates || passes(link, node))) {
          addContexts(link.step().axis(), node.kind(), place, chain.size(), contexts);
        }
      }
      places = contexts;
    }
    return absolute ? places.get(chain.size() - 1) : places.nextSetBit(1) > 0;
  }

  private static void addContexts(Axis axis, NodeKind kind, int place, int end, BitSet contexts) {
    boolean isChild = kind != NodeKind.DOCUMENT && !kind.isInStartTag();
    int own = place;
    int parent = place + 1;
    switch (axis) {
      case SELF -> contexts.set(own);
      case CHILD -> contexts.set(parent, isChild ? parent + 1 : parent);
      case ATTRIBUTE -> contexts.set(parent, kind == NodeKind.ATTRIBUTE ? parent + 1 : parent);
      case NAMESPACE -> contexts.set(parent, kind == NodeKind.NAMESPACE ? parent + 1 : parent);
      case DESCENDANT -> contexts.set(parent, isChild ? end : parent);
      case DESCENDANT_OR_SELF -> contexts.set(own, isChild ? end : parent);
      case SELF_OR_DESCENDANT_ELEMENT -> contexts.set(own, kind == NodeKind.ELEMENT ? end : parent);
      default -> throw new IllegalArgumentException(axis + " does not lead downwards");
    }
  }

  private static boolean passes(Link link, XmlNode node) {
    if (link.step().predicates().isEmpty() || node.end() - node.position() <= SMALL_NODE) {
      return link.predicates().accept(node);
    }
    if (!link.passed().contains(node) && !link.failed().contains(node)) {
      (link.predicates().accept(node) ? link.passed() : link.failed()).add(node);
    }
    return link.passed().contains(node);
  }
}
