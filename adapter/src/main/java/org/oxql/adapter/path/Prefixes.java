package org.oxql.adapter.path;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.Work;
import org.oxql.storage.document.Name;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.index.PathSummary;
import org.oxql.storage.index.StoredNode;

/** What XPath queries need to be told about a document's namespaces. */
final class Prefixes {
  /** No document can hold this character, so no name lies in this namespace. */
  private static final String NO_SUCH_NAMESPACE = "\0";

  private Prefixes() {}

  /**
   * The query with its undeclared prefixes taken from the document's root element. A prefix that is
   * missing there is an error, unless other documents of the collection have it on theirs.
   */
  static PathQuery resolve(PathQuery query, XmlNode document, Work work) {
    Map<String, String> uris = new HashMap<>();
    XmlNode root =
        Cursor.over(document.children()).filter(node -> node.kind() == NodeKind.ELEMENT).next();
    for (XmlNode declaration : root == null ? List.<XmlNode>of() : root.namespaceDeclarations()) {
      uris.put(declaration.name().local(), declaration.rawText());
    }
    uris.keySet().retainAll(query.undeclaredPrefixes());
    for (String prefix : query.undeclaredPrefixes()) {
      if (uris.putIfAbsent(prefix, NO_SUCH_NAMESPACE) != null) {
        continue;
      }
      String problem = "The prefix '" + prefix + "' in the XPath query " + query;
      String cure = " Declare it with XMLNAMESPACES('uri' AS " + prefix + "), or write *:name.";
      if (!(document instanceof StoredNode stored && isOnAnyRoot(prefix, stored))) {
        throw new OxqlException(
            ErrorCode.INVALID_STATEMENT,
            problem + " is declared neither there nor on the document's root element." + cure);
      }
      work.warn(problem + " finds nothing in documents whose root element lacks it." + cure);
    }
    return query.declaring(uris);
  }

  static void warnOfDefaultNamespace(Work work, Name missed) {
    work.warn(
        ("The XPath name '%1$s' finds nothing, because that element is in the default namespace"
                + " '%2$s'. Add XMLNAMESPACES(DEFAULT '%2$s'), or write *:%1$s.")
            .formatted(missed.local(), missed.namespace()));
  }

  private static boolean isOnAnyRoot(String prefix, StoredNode document) {
    PathSummary summary = document.reader().collection().summary();
    return summary.children(summary.root()).stream()
        .flatMap(root -> summary.children(root).stream())
        .anyMatch(path -> path.kind() == NodeKind.NAMESPACE && path.name().local().equals(prefix));
  }
}
