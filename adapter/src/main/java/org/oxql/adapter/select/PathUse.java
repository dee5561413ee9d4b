package org.oxql.adapter.select;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.oxql.adapter.path.PathQuery;
import org.oxql.adapter.path.Prefixes;
import org.oxql.adapter.path.tree.Expressions;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.NodePath;

/**
 * The queries of one call in a statement.
 *
 * @param isPattern whether the query is read as CONTAINS reads it
 * @param columns those of an XMLTABLE, which start from the nodes that {@code query} selects
 */
public record PathUse(PathQuery query, boolean isPattern, List<PathQuery> columns) {
  public static PathUse of(PathQuery query) {
    return new PathUse(query, false, List.of());
  }

  public static PathUse ofPattern(PathQuery query) {
    return new PathUse(query, true, List.of());
  }

  /** The prefixes that each document's root element has to supply. */
  List<String> undeclaredPrefixes() {
    return Stream.concat(Stream.of(query), columns.stream())
        .flatMap(each -> each.undeclaredPrefixes().stream())
        .distinct()
        .toList();
  }

  /** Whether it selects the same from every node of a document. */
  boolean isContextFree() {
    return Expressions.isContextFree(Prefixes.declare(query, Map.of()).expression());
  }

  /** The names that may miss something in documents whose roots give prefixes these URIs. */
  List<NameWalk.Suspect> suspects(
      CollectionReader reader, List<NodePath> contexts, Map<String, String> uris) {
    NameWalk walk = new NameWalk(reader.collection().summary(), reader.work());
    if (isPattern) {
      walk.followPattern(query, contexts);
    } else {
      Set<NodePath> rows = walk.follow(Prefixes.declare(query, uris), contexts);
      columns.forEach(column -> walk.follow(Prefixes.declare(column, uris), rows));
    }
    return walk.suspects();
  }
}
