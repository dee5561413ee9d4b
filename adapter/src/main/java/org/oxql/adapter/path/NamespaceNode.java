package org.oxql.adapter.path;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import javax.xml.XMLConstants;
import org.oxql.storage.document.Name;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.document.XmlHandler;
import org.oxql.storage.document.XmlNode;

/**
 * A node of XPath's namespace axis: one prefix in scope on one element. It shares the element's
 * position, and {@code rank} puts it between the element and its attributes.
 */
record NamespaceNode(XmlNode parent, Name name, String rawText, int rank) implements XmlNode {
  static int rank(XmlNode node) {
    return node instanceof NamespaceNode namespace ? namespace.rank : 0;
  }

  /** The namespaces in scope on a node, by prefix; only elements have any. */
  static List<XmlNode> inScope(XmlNode element) {
    if (element.kind() != NodeKind.ELEMENT) {
      return List.of();
    }
    Map<String, String> uris = new TreeMap<>();
    uris.put(XMLConstants.XML_NS_PREFIX, XMLConstants.XML_NS_URI);
    for (XmlNode node = element; node != null; node = node.parent()) {
      for (XmlNode declaration : node.namespaceDeclarations()) {
        uris.putIfAbsent(declaration.name().local(), declaration.rawText());
      }
    }
    uris.values().removeIf(String::isEmpty);
    List<XmlNode> nodes = new ArrayList<>();
    uris.forEach(
        (prefix, uri) ->
            nodes.add(new NamespaceNode(element, Name.plain(prefix), uri, nodes.size() + 1)));
    return nodes;
  }

  @Override
  public NodeKind kind() {
    return NodeKind.NAMESPACE;
  }

  @Override
  public Object tree() {
    return parent.tree();
  }

  @Override
  public long position() {
    return parent.position();
  }

  @Override
  public long end() {
    return position();
  }

  @Override
  public Iterator<XmlNode> children() {
    return Collections.emptyIterator();
  }

  @Override
  public Iterator<XmlNode> childrenAfter(long position) {
    return children();
  }

  @Override
  public Iterator<XmlNode> descendants() {
    return children();
  }

  @Override
  public Iterator<XmlNode> childElements(Predicate<Name> test) {
    return children();
  }

  @Override
  public Iterator<XmlNode> descendantElements(Predicate<Name> test) {
    return children();
  }

  @Override
  public List<XmlNode> attributes() {
    return List.of();
  }

  @Override
  public List<XmlNode> attributes(Predicate<Name> test) {
    return List.of();
  }

  @Override
  public List<XmlNode> namespaceDeclarations() {
    return List.of();
  }

  @Override
  public boolean isId() {
    return false;
  }

  @Override
  public boolean mayPreserveSpace() {
    return false;
  }

  @Override
  public void emit(XmlHandler handler) {
    handler.namespace(name.local(), rawText);
  }
}
