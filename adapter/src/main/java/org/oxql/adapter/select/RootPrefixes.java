package org.oxql.adapter.select;

import com.google.common.collect.ImmutableMap;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.path.PathQuery;
import org.oxql.storage.index.CollectionReader;

/** Resolves the undeclared prefixes of an XPath query for a whole collection at once. */
final class RootPrefixes {
  private RootPrefixes() {}

  /** The query as the collection reads it, or null unless all documents bind its prefixes alike. */
  static @Nullable PathQuery resolve(CollectionReader reader, PathQuery written) {
    PathQuery query = written.in(reader.collection());
    if (query.undeclaredPrefixes().isEmpty()) {
      return query;
    }
    Map<Map<String, String>, BitSet> bindings = bindings(reader, query.undeclaredPrefixes());
    if (bindings.size() != 1) {
      return null;
    }
    Map<String, String> uris = bindings.keySet().iterator().next();
    return uris.size() == query.undeclaredPrefixes().size() ? query.declaring(uris) : null;
  }

  /**
   * Each way in which root elements bind some of the prefixes, with its {@link DocumentSets set}.
   */
  static Map<Map<String, String>, BitSet> bindings(
      CollectionReader reader, Collection<String> prefixes) {
    DocumentSets documents = DocumentSets.of(reader);
    Map<Map<String, String>, BitSet> bindings = Map.of(Map.of(), documents.all());
    for (String prefix : prefixes) {
      Map<Map<String, String>, BitSet> finer = new LinkedHashMap<>();
      bindings.forEach(
          (uris, rest) -> {
            documents
                .declaring(reader, prefix)
                .forEach(
                    (uri, declaring) -> {
                      reader.work().step();
                      if (declaring.intersects(rest)) {
                        finer.put(with(uris, prefix, uri), DocumentSets.both(declaring, rest));
                        rest.andNot(declaring);
                      }
                    });
            if (!rest.isEmpty()) {
              finer.put(uris, rest);
            }
          });
      bindings = finer;
    }
    return bindings;
  }

  private static Map<String, String> with(Map<String, String> uris, String prefix, String uri) {
    return ImmutableMap.<String, String>builder().putAll(uris).put(prefix, uri).buildOrThrow();
  }
}
