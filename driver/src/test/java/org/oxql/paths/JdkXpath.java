package org.oxql.paths;

import java.io.StringReader;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.xml.namespace.NamespaceContext;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPath;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.w3c.dom.Attr;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

/** The JDK's answers to XPath queries on one of the {@link RandomDocuments}. */
final class JdkXpath {
  /** Tells the nodes of one document apart, as {@link #describe} does on DOM. */
  static final String DESCRIPTION =
      "concat(name(), '#', ancestor-or-self::*[1]/@n, '.', count(preceding-sibling::node()))";

  private final Document document;
  private final XPath xpath = XPathFactory.newDefaultInstance().newXPath();

  JdkXpath(String xml) throws Exception {
    DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
    factory.setCoalescing(true);
    document = factory.newDocumentBuilder().parse(new InputSource(new StringReader(xml)));
    xpath.setNamespaceContext(new Namespaces());
  }

  /** The descriptions of the nodes selected; empty if the JDK cannot compile the query. */
  Optional<List<String>> nodes(String query) throws XPathExpressionException {
    if (!fits(query)) {
      return Optional.empty();
    }
    NodeList nodes = (NodeList) xpath.evaluate(query, document, XPathConstants.NODESET);
    return Optional.of(
        IntStream.range(0, nodes.getLength()).mapToObj(i -> describe(nodes.item(i))).toList());
  }

  Optional<String> string(String query) throws XPathExpressionException {
    return fits(query) ? Optional.of(xpath.evaluate(query, document)) : Optional.empty();
  }

  private boolean fits(String query) throws XPathExpressionException {
    try {
      xpath.compile(query);
      return true;
    } catch (XPathExpressionException e) {
      if (String.valueOf(e.getMessage()).contains("JAXP08")) {
        return false;
      }
      throw e;
    } catch (ArrayIndexOutOfBoundsException e) {
      // The JDK's compiler fails in this way on some valid predicates.
      return false;
    }
  }

  private static String describe(Node node) {
    Node owner =
        node instanceof Attr attribute
            ? attribute.getOwnerElement()
            : node instanceof Element ? node : node.getParentNode();
    int earlier = 0;
    for (Node at = node.getPreviousSibling(); at != null; at = at.getPreviousSibling()) {
      earlier++;
    }
    String name = node.getNodeName().startsWith("#") ? "" : node.getNodeName();
    return name
        + "#"
        + (owner instanceof Element element ? element.getAttribute("n") : "")
        + "."
        + earlier;
  }

  private static final class Namespaces implements NamespaceContext {
    @Override
    public String getNamespaceURI(String prefix) {
      return RandomDocuments.NAMESPACES.get(prefix);
    }

    @Override
    public String getPrefix(String uri) {
      throw new UnsupportedOperationException();
    }

    @Override
    public Iterator<String> getPrefixes(String uri) {
      throw new UnsupportedOperationException();
    }
  }
}
