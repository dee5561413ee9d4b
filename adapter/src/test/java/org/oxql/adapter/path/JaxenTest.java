package org.oxql.adapter.path;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.oxql.storage.OxqlException;
import org.oxql.storage.Work;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.ingest.XmlValues;
import org.w3c.dom.Element;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;

/** Runs the XPath cases of the Jaxen project, apart from those that need its extensions. */
class JaxenTest {
  private static final Pattern EXTENSION =
      Pattern.compile("(document|evaluate|ends-with|upper-case|lower-case)\\s*\\(");

  private final List<String> failures = new ArrayList<>();
  private int passed;
  private int extensions;

  @Test
  void passesEveryStandardCase() throws Exception {
    String corpora = System.getProperty("oxql.corpora", "");
    assumeTrue(!corpora.isEmpty());
    Path folder = Path.of(corpora, "jaxen");
    DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
    Element tests =
        factory
            .newDocumentBuilder()
            .parse(folder.resolve("xml/test/tests.xml").toFile())
            .getDocumentElement();
    for (Element document : children(tests)) {
      byte[] bytes = Files.readAllBytes(folder.resolve(document.getAttribute("url")));
      XmlNode root = XmlValues.parse(new String(bytes, StandardCharsets.ISO_8859_1));
      children(document).forEach(context -> run(context, List.of(root)));
    }
    assertThat(failures).isEmpty();
    int cases =
        tests.getElementsByTagName("test").getLength()
            + tests.getElementsByTagName("valueOf").getLength();
    assertThat(passed).isEqualTo(277).isEqualTo(cases - extensions);
  }

  private void run(Element test, List<XmlNode> contexts) {
    String select = test.getAttribute("select");
    if (EXTENSION.matcher(select).find()) {
      extensions += test.getElementsByTagName("*").getLength() + (isCase(test) ? 1 : 0);
      return;
    }
    List<XmlNode> selected = new ArrayList<>();
    int failedBefore = failures.size();
    for (XmlNode context : contexts) {
      String outcome = outcome(test, context, selected);
      if (!outcome.equals(expected(test, outcome))) {
        failures.add(select + " gave " + outcome + ", not " + expected(test, outcome));
      }
    }
    if (contexts.isEmpty()) {
      failures.add(select + " has no context");
    }
    passed += isCase(test) && failures.size() == failedBefore ? 1 : 0;
    children(test).forEach(inner -> run(inner, selected));
  }

  private static boolean isCase(Element test) {
    return !test.getTagName().equals("context");
  }

  private static String expected(Element test, String outcome) {
    if (test.getTagName().equals("valueOf")) {
      return test.getTextContent();
    }
    if (test.hasAttribute("exception")) {
      return "an error";
    }
    boolean anyCount = !test.hasAttribute("count") && outcome.matches("[1-9]\\d*");
    return anyCount ? outcome : test.getAttribute("count");
  }

  private static String outcome(Element test, XmlNode context, List<XmlNode> selected) {
    Map<String, String> variables = inScope(test, test.lookupNamespaceURI("var"));
    // One case uses this variable where it is never evaluated, and so leaves it unbound.
    variables.put("artist", "");
    Map<String, String> namespaces = inScope(test, XMLConstants.XMLNS_ATTRIBUTE_NS_URI);
    Navigator navigator = new Navigator(new Work(), variables, true);
    try {
      PathQuery query = PathQuery.xpath(test.getAttribute("select"), namespaces);
      if (test.getTagName().equals("valueOf")) {
        return navigator.string(query, context);
      }
      navigator.items(query, context).forEachRemaining(item -> selected.add(item.node()));
      return Long.toString(navigator.count(query, context));
    } catch (OxqlException e) {
      return "an error";
    }
  }

  /** The attributes in one namespace, on the element and above it, by local name. */
  private static Map<String, String> inScope(Element element, String namespace) {
    Map<String, String> values = new HashMap<>();
    for (Node node = element; node instanceof Element; node = node.getParentNode()) {
      NamedNodeMap attributes = node.getAttributes();
      for (int i = 0; i < attributes.getLength(); i++) {
        Node attribute = attributes.item(i);
        if (namespace.equals(attribute.getNamespaceURI())) {
          values.putIfAbsent(attribute.getLocalName(), attribute.getNodeValue());
        }
      }
    }
    return values;
  }

  private static List<Element> children(Element parent) {
    List<Element> children = new ArrayList<>();
    for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
      if (node instanceof Element element) {
        children.add(element);
      }
    }
    return children;
  }
}
