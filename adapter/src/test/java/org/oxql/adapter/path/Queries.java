package org.oxql.adapter.path;

import com.google.common.collect.Streams;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.oxql.storage.Work;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.document.XmlNode;

/** Short ways to run a query on a document in memory. */
final class Queries {
  private Queries() {}

  static Navigator navigator() {
    return new Navigator(new Work(), Map.of(), true);
  }

  static PathQuery xpath(String text) {
    return PathQuery.xpath(text, Map.of());
  }

  /** The items, with spaces between: an element's {@code n} attribute or name, else its text. */
  static String brief(PathQuery query, XmlNode context) {
    return brief(navigator().items(query, context));
  }

  static String brief(Iterator<Item> items) {
    String joined = Streams.stream(items).map(Queries::brief).collect(Collectors.joining(" "));
    return joined.isEmpty() ? "-" : joined;
  }

  static String brief(Item item) {
    XmlNode node = item.node();
    if (!item.isNode()) {
      return "=" + item.text();
    }
    if (node.kind() == NodeKind.ELEMENT) {
      List<XmlNode> label = node.attributes(name -> name.written().equals("n"));
      return label.isEmpty() ? node.name().written() : label.get(0).rawText();
    }
    if (node.kind().isInStartTag()) {
      return "@" + node.name().written();
    }
    return node.kind() == NodeKind.DOCUMENT ? "/" : "(" + item.text() + ")";
  }

  static List<XmlNode> nodes(String xql, XmlNode context) {
    return Streams.stream(navigator().items(PathQuery.xql(xql), context)).map(Item::node).toList();
  }
}
