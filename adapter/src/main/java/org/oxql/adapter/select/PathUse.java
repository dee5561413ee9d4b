package org.oxql.adapter.select;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.oxql.adapter.path.PathQuery;
import org.oxql.adapter.path.Prefixes;
import org.oxql.adapter.path.tree.Expressions;

/**
 * The queries of one call in a statement.
 *
 * @param function the name of what is called, such as {@code XQL_VALUE}
 * @param columns those of an XMLTABLE, which start from the nodes that {@code query} selects
 */
public record PathUse(String function, PathQuery query, List<PathQuery> columns) {
  /** The one function that reads its query as a {@link PathQuery#rowPattern pattern}. */
  public static final String CONTAINS = "CONTAINS";

  public static PathUse of(String function, PathQuery query) {
    return new PathUse(function, query, List.of());
  }

  boolean isPattern() {
    return function.equals(CONTAINS);
  }

  /** The prefixes that each document's root element has to supply. */
  Stream<String> undeclaredPrefixes() {
    return Stream.concat(Stream.of(query), columns.stream())
        .flatMap(each -> each.undeclaredPrefixes().stream());
  }

  /** The call as it reads in documents whose root elements give prefixes these URIs. */
  PathUse declaring(Map<String, String> uris) {
    return new PathUse(
        function,
        Prefixes.declare(query, uris),
        columns.stream().map(column -> Prefixes.declare(column, uris)).toList());
  }

  /** Whether it selects the same from every node of a document. */
  boolean isContextFree() {
    return Expressions.isContextFree(Prefixes.declare(query, Map.of()).expression());
  }

  /** Whether another call asks the same in other namespaces, as a side of a SQL UNION or OR may. */
  boolean isVariantOf(PathUse other) {
    return !equals(other) && function.equals(other.function) && shape().equals(other.shape());
  }

  private String shape() {
    return query.byLocalNames().expression().toString();
  }
}
