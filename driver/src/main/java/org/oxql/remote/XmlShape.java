package org.oxql.remote;

import java.util.Iterator;
import org.oxql.adapter.XmlValue;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.document.TreeBuilder;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.ingest.XmlValues;

/**
 * What the text of an XML value does not tell: the kind of its node, and all of a node that stands
 * in a start tag. A sequence counts as a document.
 *
 * @param asWritten whether the value keeps the text that a user wrote
 */
public record XmlShape(
    NodeKind kind, boolean asWritten, String name, String namespace, String value) {
  public static XmlShape of(XmlValue xml) {
    if (xml.isText() || xml.isStreamed()) {
      return new XmlShape(NodeKind.DOCUMENT, xml.isText(), "", "", "");
    }
    Iterator<? extends XmlNode> nodes = xml.nodes().iterator();
    XmlNode node = nodes.hasNext() ? nodes.next() : null;
    if (node == null || nodes.hasNext()) {
      return new XmlShape(NodeKind.DOCUMENT, false, "", "", "");
    }
    return node.kind().isInStartTag()
        ? new XmlShape(
            node.kind(), false, node.name().written(), node.name().namespace(), node.rawText())
        : new XmlShape(node.kind(), false, "", "", "");
  }

  XmlNode parse(String text) {
    if (kind.isInStartTag()) {
      return inStartTag();
    }
    XmlNode document = XmlValues.parseContent(text);
    Iterator<XmlNode> children = document.children();
    return kind == NodeKind.DOCUMENT || !children.hasNext() ? document : children.next();
  }

  private XmlNode inStartTag() {
    TreeBuilder tree = new TreeBuilder();
    if (kind == NodeKind.ATTRIBUTE) {
      tree.attribute(name, namespace, value, false);
      return tree.build().attributes().get(0);
    }
    tree.namespace(name, value);
    return tree.build().namespaceDeclarations().get(0);
  }
}
