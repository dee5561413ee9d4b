package org.oxql.storage.ingest.edit;

import com.google.common.collect.Iterators;
import java.util.HashMap;
import java.util.Map;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.Work;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.document.StandaloneEvents;
import org.oxql.storage.document.TreeBuilder;
import org.oxql.storage.document.XmlHandler;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.document.XmlSerializer;
import org.oxql.storage.index.StoredNode;
import org.oxql.storage.ingest.parse.DocumentFault;
import org.oxql.storage.text.Whitespace;

/** Writes XML for a place in a document, so that its names mean there what they meant before. */
final class Replacement {
  private static final String NO_DEFAULT_NAMESPACE = " xmlns=\"\"";

  private Replacement() {}

  /** The text for {@code value} in the place of {@code element}, without needless declarations. */
  static String textFor(XmlNode value, StoredNode element, Work work) {
    TreeBuilder builder = new TreeBuilder();
    builder.append(value);
    XmlNode content = builder.build();
    if (value.kind() == NodeKind.ATTRIBUTE
        || (element.path().depth() == 1 && !isDocument(content))) {
      throw new DocumentFault(
          ErrorCode.MALFORMED_XML,
          "The element " + element.path() + " cannot be replaced by this value; give an element.");
    }
    Map<String, String> inScope = declarationsAbove(element);
    StringBuilder text = new StringBuilder();
    XmlHandler out = new StandaloneEvents(new XmlSerializer(text));
    out.startElement("place", inScope.getOrDefault("", ""));
    inScope.forEach(out::namespace);
    out.comment("");
    int start = text.length();
    element.namespaceDeclarations().forEach(own -> inScope.remove(own.name().local()));
    content.children().forEachRemaining(child -> emit(child, inScope, out));
    String result = text.substring(start);
    if (result.contains(NO_DEFAULT_NAMESPACE)
        && !XmlSerializer.toString(content).contains(NO_DEFAULT_NAMESPACE)) {
      work.warn(
          ("The new XML for %s is in no namespace, unlike the elements around it, so it is"
                  + " stored with xmlns=\"\". To put it in their namespace, give it an xmlns"
                  + " attribute.")
              .formatted(element.path()));
    }
    return result;
  }

  private static boolean isDocument(XmlNode content) {
    return Iterators.size(content.childElements(name -> true)) == 1
        && !Iterators.any(
            content.children(),
            child -> child.kind() == NodeKind.TEXT && !Whitespace.isBlank(child.rawText()));
  }

  private static Map<String, String> declarationsAbove(XmlNode element) {
    Map<String, String> inScope = new HashMap<>();
    for (XmlNode above = element.parent(); above != null; above = above.parent()) {
      above
          .namespaceDeclarations()
          .forEach(one -> inScope.putIfAbsent(one.name().local(), one.rawText()));
    }
    return inScope;
  }

  private static void emit(XmlNode node, Map<String, String> implied, XmlHandler out) {
    if (node.kind() != NodeKind.ELEMENT) {
      node.emit(out);
      return;
    }
    out.startElement(node.name().written(), node.name().namespace());
    for (XmlNode declaration : node.namespaceDeclarations()) {
      if (!declaration.rawText().equals(implied.get(declaration.name().local()))) {
        declaration.emit(out);
      }
    }
    node.attributes().forEach(attribute -> attribute.emit(out));
    node.children().forEachRemaining(child -> child.emit(out));
    out.endElement();
  }
}
