package org.oxql.adapter.select;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.path.PathQuery;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.ColumnCursor;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.PathSummary;
import org.oxql.storage.index.PostingCursor;

/** Resolves the undeclared prefixes of an XPath query for a whole collection at once. */
final class RootPrefixes {
  private RootPrefixes() {}

  /** The query as the collection reads it, or null unless all documents bind its prefixes alike. */
  static @Nullable PathQuery resolve(CollectionReader reader, PathQuery written) {
    PathQuery query = written.in(reader.collection());
    Map<String, String> uris = new HashMap<>();
    for (String prefix : query.undeclaredPrefixes()) {
      String uri = commonUri(reader, prefix);
      if (uri == null) {
        return null;
      }
      uris.put(prefix, uri);
    }
    return uris.isEmpty() ? query : query.declaring(uris);
  }

  private static @Nullable String commonUri(CollectionReader reader, String prefix) {
    PathSummary summary = reader.collection().summary();
    String common = null;
    long declaring = 0;
    for (NodePath root : summary.children(summary.root())) {
      for (NodePath path : summary.children(root)) {
        if (path.kind() != NodeKind.NAMESPACE || !path.name().local().equals(prefix)) {
          continue;
        }
        for (ColumnCursor uris = reader.column(path);
            uris.next() != PostingCursor.END;
            declaring++) {
          if (common != null && !common.equals(uris.rawText())) {
            return null;
          }
          common = uris.rawText();
        }
      }
    }
    return declaring == reader.collection().documentCount() ? common : null;
  }
}
