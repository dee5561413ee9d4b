package org.oxql.adapter.path;

import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import org.oxql.adapter.path.tree.Axis;
import org.oxql.adapter.path.tree.Expr;
import org.oxql.adapter.path.tree.Expressions;
import org.oxql.adapter.path.tree.NodeTest;
import org.oxql.adapter.path.tree.RowPattern;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.document.XmlNode;

/**
 * Answers "does this query select that node?" for many nodes in any order, without evaluating the
 * query for each: by matching upwards from the node, or else by marking what it selects once.
 */
final class Membership {
  private final Compiler compiler;

  Membership(Compiler compiler) {
    this.compiler = compiler;
  }

  Predicate<XmlNode> rows(RowPattern pattern) {
    if (pattern instanceof RowPattern.And and) {
      List<Predicate<XmlNode>> parts = and.parts().stream().map(this::rows).toList();
      return node -> parts.stream().allMatch(part -> part.test(node));
    }
    if (pattern instanceof RowPattern.Or or) {
      List<Predicate<XmlNode>> parts = or.parts().stream().map(this::rows).toList();
      return node -> parts.stream().anyMatch(part -> part.test(node));
    }
    if (pattern instanceof RowPattern.Not not) {
      return rows(not.part()).negate();
    }
    if (pattern instanceof RowPattern.Selects selects) {
      Predicate<XmlNode> anything = truth(selects.expression());
      Predicate<XmlNode> selected = selectsOrOwns(selects.expression());
      return node -> node.kind() == NodeKind.DOCUMENT ? anything.test(node) : selected.test(node);
    }
    return truth(
        pattern instanceof RowPattern.Inside inside
            ? inside.expression()
            : ((RowPattern.Plain) pattern).expression());
  }

  /** XQL's {@code ancestor(query)}. */
  Results<XmlNode> nearestAncestor(Expr query) {
    UpwardMatcher upward = UpwardMatcher.of(query, compiler);
    Predicate<XmlNode> matches = upward != null ? upward::selects : selectedFromAbove(query);
    AxisWalker elements = compiler.walker(NodeTest.of(NodeKind.ELEMENT));
    return focus -> elements.along(Axis.ANCESTOR, focus.node()).filter(matches).limit(1);
  }

  private Predicate<XmlNode> truth(Expr expression) {
    Predicate<Focus> truth = compiler.truth(expression);
    return node -> truth.test(Focus.on(node));
  }

  /** Whether an absolute query selects the node, or an attribute or a text child of it. */
  private Predicate<XmlNode> selectsOrOwns(Expr query) {
    UpwardMatcher upward = UpwardMatcher.of(query, compiler);
    if (upward != null) {
      return node ->
          upward.selects(node)
              || (upward.maySelect(NodeKind.ATTRIBUTE) && any(node.attributes().iterator(), upward))
              || (upward.maySelect(NodeKind.TEXT) && any(node.children(), upward));
    }
    Results<XmlNode> nodes = compiler.nodes(query);
    if (!Expressions.isContextFree(query)) {
      return node -> withOwners(nodes, node).filter(node::equals).next() != null;
    }
    NodeMarks evaluated = new NodeMarks();
    NodeMarks selected = new NodeMarks();
    return node -> {
      XmlNode document = compiler.documents().of(node);
      if (!evaluated.contains(document)) {
        withOwners(nodes, document).forEach(selected::add);
        evaluated.add(document);
      }
      return selected.contains(node);
    };
  }

  private static boolean any(Iterator<XmlNode> nodes, UpwardMatcher upward) {
    return Cursor.over(nodes).filter(node -> isOwned(node) && upward.selects(node)).next() != null;
  }

  private static Cursor<XmlNode> withOwners(Results<XmlNode> nodes, XmlNode context) {
    return nodes
        .open(Focus.on(context))
        .flatMap(node -> Cursor.of(node).concat(Cursor.of(isOwned(node) ? node.parent() : null)));
  }

  private static boolean isOwned(XmlNode node) {
    return node.kind() == NodeKind.ATTRIBUTE || node.kind() == NodeKind.TEXT;
  }

  /** Whether the query selects an element when evaluated from one of its ancestors. */
  private Predicate<XmlNode> selectedFromAbove(Expr query) {
    Results<XmlNode> nodes = compiler.nodes(query);
    boolean contextFree = Expressions.isContextFree(query);
    NodeMarks evaluated = new NodeMarks();
    NodeMarks selected = new NodeMarks();
    return element -> {
      XmlNode nearest = contextFree ? compiler.documents().of(element) : element.parent();
      AxisWalker.ancestorsOrSelf(nearest)
          .takeWhile(start -> !evaluated.contains(start))
          .forEach(
              start -> {
                nodes
                    .open(Focus.on(start))
                    .filter(node -> DocumentOrder.covers(start, node) && !node.equals(start))
                    .forEach(selected::add);
                evaluated.add(start);
              });
      return selected.contains(element);
    };
  }
}
