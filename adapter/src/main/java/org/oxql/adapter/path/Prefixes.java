package org.oxql.adapter.path;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.StoredCollection;
import org.oxql.storage.Work;
import org.oxql.storage.document.Name;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.PathSummary;
import org.oxql.storage.index.StoredNode;

/** What XPath queries need to be told about a document's namespaces. */
public final class Prefixes {
  /** No document can hold this character, so no name lies in this namespace. */
  private static final String NO_SUCH_NAMESPACE = "\0";

  private static final Pattern PLAIN_NAME = Pattern.compile("[A-Za-z_]\\w*");

  private Prefixes() {}

  /**
   * The query with its undeclared prefixes taken from the document's root element. A prefix that is
   * missing there is an error, unless other documents of the collection have it on theirs.
   */
  static PathQuery resolve(PathQuery query, XmlNode document, Work work) {
    Map<String, String> uris = onRoot(document, query.undeclaredPrefixes());
    for (String prefix : Sets.difference(query.undeclaredPrefixes(), uris.keySet())) {
      String problem = "The prefix '" + prefix + "' in the XPath query " + query;
      String cure = " Declare it with XMLNAMESPACES('uri' AS " + prefix + "), or write *:name.";
      if (!(document instanceof StoredNode stored && isOnAnyRoot(prefix, stored))) {
        throw new OxqlException(
            ErrorCode.INVALID_STATEMENT,
            problem + " is declared neither there nor on the document's root element." + cure);
      }
      // Whether a name misses anything, its namesakes in the summary tell. A wildcard has none.
      if (query.toString().contains(prefix + ":*")) {
        work.warn(problem + " finds nothing in documents whose root element lacks it." + cure);
      }
    }
    return declare(query, uris);
  }

  /** The URIs of those prefixes that the document's root element declares. */
  private static Map<String, String> onRoot(XmlNode document, Collection<String> prefixes) {
    Map<String, String> uris = new HashMap<>();
    XmlNode root =
        Cursor.over(document.children()).filter(node -> node.kind() == NodeKind.ELEMENT).next();
    for (XmlNode declaration : root == null ? List.<XmlNode>of() : root.namespaceDeclarations()) {
      if (prefixes.contains(declaration.name().local())) {
        uris.put(declaration.name().local(), declaration.rawText());
      }
    }
    return uris;
  }

  /** The query with every prefix declared. One that {@code uris} lacks matches nothing. */
  public static PathQuery declare(PathQuery query, Map<String, String> uris) {
    Set<String> prefixes = query.undeclaredPrefixes();
    return prefixes.isEmpty()
        ? query
        : query.declaring(Maps.toMap(prefixes, each -> uris.getOrDefault(each, NO_SUCH_NAMESPACE)));
  }

  /** A sentence that ends with the statement which makes a collection ignore namespaces. */
  public static String adviceToIgnore(StoredCollection collection) {
    String name = collection.name();
    return "To match all names by local name, run: ALTER COLLECTION %s SET (namespaces = 'ignore')"
        .formatted(
            PLAIN_NAME.matcher(name).matches() ? name : '"' + name.replace("\"", "\"\"") + '"');
  }

  static void warnOfDefaultNamespace(Work work, Name missed) {
    work.warn(
        ("The XPath name '%1$s' finds nothing, because that element is in the default namespace"
                + " '%2$s'. Add XMLNAMESPACES(DEFAULT '%2$s'), or write *:%1$s.")
            .formatted(missed.local(), missed.namespace()));
  }

  private static boolean isOnAnyRoot(String prefix, StoredNode document) {
    return !declarationsOnRoots(document.reader().collection().summary(), prefix).isEmpty();
  }

  /** The paths of the declarations of a prefix on root elements. */
  public static List<NodePath> declarationsOnRoots(PathSummary summary, String prefix) {
    return summary.children(summary.root()).stream()
        .flatMap(root -> summary.children(root).stream())
        .filter(path -> path.kind() == NodeKind.NAMESPACE && path.name().local().equals(prefix))
        .toList();
  }
}
