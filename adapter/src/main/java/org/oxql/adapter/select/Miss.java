package org.oxql.adapter.select;

import com.google.common.base.Ascii;
import java.util.BitSet;
import java.util.List;
import org.oxql.adapter.path.Prefixes;
import org.oxql.adapter.path.tree.Language;
import org.oxql.adapter.path.tree.NodeTest;
import org.oxql.adapter.select.NameWalk.Suspect;
import org.oxql.storage.StoredCollection;
import org.oxql.storage.document.Name;
import org.oxql.storage.document.NodeKind;

/**
 * One name of a query that misses some documents only because of a prefix or a namespace.
 *
 * @param causes one for each namesake that stands in its place
 * @param documents those that are missed, as {@link DocumentSets} numbers them
 */
record Miss(List<Suspect> causes, BitSet documents) {
  private static final int MAX_NAMESAKES_SHOWN = 3;
  private static final int MAX_QUERY_SHOWN = 100;

  /** Tells the names of a statement apart: as XQL wrote one, or by the local part in XPath. */
  record QueryName(String query, String name) {
    static QueryName of(Suspect suspect) {
      NodeTest test = suspect.test();
      return new QueryName(
          suspect.query().toString().strip(),
          mark(test) + (test.written() != null ? test.written() : test.local()));
    }

    @Override
    public String toString() {
      String where = " in '" + Ascii.truncate(query, MAX_QUERY_SHOWN, "...") + "'";
      return "'" + name + "'" + (query.equals(name) ? "" : where);
    }
  }

  QueryName name() {
    return QueryName.of(causes.get(0));
  }

  String warning(StoredCollection collection) {
    Language language = causes.get(0).query().language();
    return "The %s name %s misses %d of %d %s in %s, where it is %s. %s %s"
        .formatted(
            language == Language.XQL ? "XQL" : "XPath",
            name(),
            documents.cardinality(),
            collection.documentCount(),
            collection.documentCount() == 1 ? "document" : "documents",
            collection.name(),
            namesakes(language),
            advice(),
            Prefixes.adviceToIgnore(collection));
  }

  private static String mark(NodeTest test) {
    return test.kind() == NodeKind.ATTRIBUTE ? "@" : "";
  }

  private String namesakes(Language language) {
    List<String> all =
        causes.stream().map(each -> describe(each.namesake(), language)).distinct().toList();
    int shown = Math.min(all.size(), MAX_NAMESAKES_SHOWN);
    return String.join(" or ", all.subList(0, shown))
        + (shown < all.size() ? " (and " + (all.size() - shown) + " more)" : "");
  }

  private static String describe(Name name, Language language) {
    String namespace =
        name.namespace().isEmpty()
            ? "in no namespace"
            : "in the namespace '" + name.namespace() + "'";
    boolean showsSpelling = language == Language.XQL || !name.prefix().isEmpty();
    return (showsSpelling ? "written " + name.written() + " " : "") + namespace;
  }

  /** A default namespace is advised only where it finds all that was missed and loses nothing. */
  private String advice() {
    NodeTest test = causes.get(0).test();
    String wildcard = mark(test) + "*:" + test.byLocalName().local();
    List<String> uris =
        causes.stream().map(each -> each.namesake().namespace()).distinct().toList();
    boolean matchesAny = causes.stream().anyMatch(each -> !each.found().isEmpty());
    return test.isUnqualifiedElement() && !matchesAny && uris.size() == 1
        ? "Add XMLNAMESPACES(DEFAULT '" + uris.get(0) + "'), or write " + wildcard + "."
        : "Write " + wildcard + " to match it in any namespace.";
  }
}
