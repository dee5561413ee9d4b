package org.oxql.server.console;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterators;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.document.XmlNode;

/**
 * A bounded part of a document, as indented lines. What is left out is stood for by a line of the
 * kind {@code folded}, {@code earlier}, {@code later} or {@code rest}, which can be expanded.
 */
final class Outline {
  private static final int MOST_LINES = 300;
  private static final int MOST_CHARACTERS = 100_000;
  private static final int PIECE = 4000;

  /** Larger elements start out folded, so that a page shows a document's shape. */
  private static final int MOST_UNFOLDED_NODES = 200;

  /** Counts the white space between elements too. */
  private static final int NEIGHBOURS = 6;

  private static final int EARLIER_PER_PAGE = 40;

  /** The kinds of line that stand for something left out. */
  enum Gap {
    FOLDED,
    EARLIER,
    LATER,
    REST
  }

  /**
   * One line of the viewer.
   *
   * @param node the number of its node; for {@code earlier} and {@code later}, of the last sibling
   *     that was dealt with
   * @param offset for {@code rest}, the characters already given
   */
  record Line(String kind, int depth, long node, int offset, List<Token> tokens) {}

  /** The {@code hit} is the number of the node that was asked for, if any. */
  record Lines(List<Line> lines, @Nullable Long hit) {}

  private final XmlNode document;
  private final Markup markup;
  private final List<Line> lines = new ArrayList<>();
  private int characters;

  Outline(XmlNode document, Terms terms) {
    this.document = document;
    this.markup = new Markup(terms);
  }

  /** An element among its neighbours and inside its ancestors, or the start of the document. */
  Lines around(XmlNode hit) {
    if (hit.equals(document)) {
      following(document.children(), 0, Integer.MAX_VALUE);
      return new Lines(lines, null);
    }
    List<XmlNode> lineage = Nodes.lineage(hit);
    int hitDepth = lineage.size() - 2;
    for (int depth = 0; depth <= hitDepth; depth++) {
      XmlNode step = lineage.get(depth + 1);
      earlier(step, depth, neighbours(hitDepth - depth));
      if (depth < hitDepth) {
        add("open", depth, step, markup.startTag(step, ">"));
      }
    }
    node(hit, hitDepth, true);
    for (int depth = hitDepth; depth >= 0; depth--) {
      XmlNode step = lineage.get(depth + 1);
      if (depth < hitDepth) {
        add("close", depth, step, List.of(Markup.endTag(step)));
      }
      later(step, depth, 2 * neighbours(hitDepth - depth));
    }
    return new Lines(lines, hit.position() - document.position());
  }

  private static int neighbours(int levelsAboveHit) {
    return levelsAboveHit < 2 ? NEIGHBOURS : 0;
  }

  /** The lines that take the place of a gap. */
  Lines expand(Gap gap, XmlNode node, long offset) {
    boolean isElement = node.kind() == NodeKind.ELEMENT;
    if (node.equals(document) || (gap == Gap.REST && isElement)) {
      throw Form.invalid("This node has no such gap.");
    }
    int depth = Nodes.lineage(node).size() - 2;
    switch (gap) {
      case FOLDED -> node(node, depth, true);
      case EARLIER -> earlier(node, depth, EARLIER_PER_PAGE);
      case LATER -> later(node, depth, Integer.MAX_VALUE);
      case REST -> content(node, depth, offset);
    }
    return new Lines(lines, null);
  }

  private void earlier(XmlNode node, int depth, int count) {
    XmlNode parent = requireNonNull(node.parent());
    List<XmlNode> before = Nodes.childrenBefore(parent, node.position(), count + 2);
    int first = Math.max(0, before.size() - count);
    if (before.subList(0, first).stream().anyMatch(sibling -> !Nodes.isBlank(sibling))) {
      add("earlier", depth, count == 0 ? node : before.get(first), List.of());
    }
    before.subList(first, before.size()).forEach(sibling -> node(sibling, depth, false));
  }

  private void later(XmlNode node, int depth, int count) {
    Iterator<XmlNode> siblings = requireNonNull(node.parent()).childrenAfter(node.end());
    if (count > 0 && !isFull()) {
      following(siblings, depth, count);
    } else if (Iterators.any(siblings, sibling -> !Nodes.isBlank(sibling))) {
      add("later", depth, node, List.of());
    }
  }

  /** Shows one of the siblings at least, so that every expansion gets further. */
  private void following(Iterator<XmlNode> siblings, int depth, int count) {
    for (int shown = 1; siblings.hasNext(); shown++) {
      XmlNode sibling = siblings.next();
      node(sibling, depth, depth == 0);
      if ((shown >= count || isFull()) && !Nodes.isBlank(sibling)) {
        later(sibling, depth, 0);
        return;
      }
    }
  }

  private void node(XmlNode node, int depth, boolean unfold) {
    if (node.kind() != NodeKind.ELEMENT) {
      if (!Nodes.isBlank(node)) {
        content(node, depth, 0);
      }
      return;
    }
    List<Token> inline = markup.inline(node);
    if (inline != null) {
      add("leaf", depth, node, inline);
    } else if (unfold || (node.end() - node.position() <= MOST_UNFOLDED_NODES && !isFull())) {
      add("open", depth, node, markup.startTag(node, ">"));
      following(node.children(), depth + 1, Integer.MAX_VALUE);
      add("close", depth, node, List.of(Markup.endTag(node)));
    } else {
      add("folded", depth, node, markup.folded(node));
    }
  }

  private void content(XmlNode node, int depth, long offset) {
    String content = Markup.content(node);
    int start = (int) Math.min(offset, content.length());
    int end = Token.boundary(content, start + PIECE);
    add("leaf", depth, node, markup.piece(node, content.substring(start, end)));
    if (end < content.length()) {
      lines.add(new Line("rest", depth, node.position() - document.position(), end, List.of()));
    }
  }

  private void add(String kind, int depth, XmlNode node, List<Token> tokens) {
    lines.add(new Line(kind, depth, node.position() - document.position(), 0, tokens));
    characters += Markup.length(tokens);
  }

  private boolean isFull() {
    return lines.size() >= MOST_LINES || characters >= MOST_CHARACTERS;
  }
}
