package org.oxql.server.console;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterators;
import com.google.common.collect.Lists;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.text.Whitespace;

/**
 * Finds nodes without reading their documents. A node's number is its distance from the document
 * node, and stays the same for as long as its version is stored.
 */
final class Nodes {
  private static final Pattern STEP = Pattern.compile("([^\\[(@]+)\\[([1-9][0-9]{0,8})]");
  private static final int MOST_VISITED = 200;

  private Nodes() {}

  /** The document node, then each node down to this one. */
  static List<XmlNode> lineage(XmlNode node) {
    List<XmlNode> upwards = new ArrayList<>();
    for (XmlNode step = node; step != null; step = step.parent()) {
      upwards.add(step);
    }
    return Lists.reverse(upwards);
  }

  static long number(XmlNode node) {
    return node.position() - lineage(node).get(0).position();
  }

  static XmlNode numbered(XmlNode document, long number) {
    long position = document.position() + number;
    XmlNode node = document;
    while (node.position() != position) {
      boolean inside = number <= document.end() - document.position();
      List<XmlNode> nearest = inside ? childrenBefore(node, position + 1, 1) : List.of();
      if (nearest.isEmpty()) {
        throw Form.invalid("This document has no node " + number + ".");
      }
      node = nearest.get(0);
    }
    return node;
  }

  /** The element at a location such as {@code /shop[1]/book[2]}. */
  static XmlNode located(XmlNode document, String location) {
    XmlNode node = document;
    for (String step : Splitter.on('/').omitEmptyStrings().split(location)) {
      Matcher parts = STEP.matcher(step);
      XmlNode child = null;
      if (parts.matches()) {
        Iterator<XmlNode> named = node.childElements(name -> name.written().equals(parts.group(1)));
        child = Iterators.get(named, Integer.parseInt(parts.group(2)) - 1, null);
      }
      if (child == null) {
        throw Form.invalid("This document has no element at " + Token.shorten(location, 200) + ".");
      }
      node = child;
    }
    return node;
  }

  /**
   * The last {@code count} children that start before a position. Children can only be read
   * forwards, so this reads from ever further back.
   */
  static List<XmlNode> childrenBefore(XmlNode parent, long position, int count) {
    ArrayDeque<XmlNode> last = new ArrayDeque<>();
    long from = position;
    for (long reach = 4L * count; last.size() < count && from > parent.position(); reach *= 2) {
      from = Math.max(parent.position(), position - reach);
      last.clear();
      Iterator<XmlNode> children = parent.childrenAfter(from);
      while (children.hasNext()) {
        XmlNode child = children.next();
        if (child.position() >= position) {
          break;
        }
        last.addLast(child);
        if (last.size() > count) {
          last.removeFirst();
        }
      }
    }
    return List.copyOf(last);
  }

  /** The start of an element's text, on one line. */
  static String excerpt(XmlNode element, int most) {
    StringBuilder text = new StringBuilder();
    Iterator<XmlNode> nodes = element.descendants();
    for (int i = 0; i < MOST_VISITED && text.length() <= most && nodes.hasNext(); i++) {
      XmlNode node = nodes.next();
      if (node.kind() == NodeKind.TEXT && !isBlank(node)) {
        text.append(text.isEmpty() ? "" : " ").append(Whitespace.collapse(node.rawText()));
      }
    }
    return text.length() <= most && nodes.hasNext()
        ? text + "…"
        : Token.shorten(text.toString(), most);
  }

  static boolean isBlank(XmlNode node) {
    return node.kind() == NodeKind.TEXT && isBlank(node.rawText());
  }

  static boolean isBlank(String text) {
    return text.chars().allMatch(character -> Whitespace.is((char) character));
  }
}
