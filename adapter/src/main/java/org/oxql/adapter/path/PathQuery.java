package org.oxql.adapter.path;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.path.parse.XpathParser;
import org.oxql.adapter.path.parse.XqlParser;
import org.oxql.adapter.path.tree.Expr;
import org.oxql.adapter.path.tree.Expressions;
import org.oxql.adapter.path.tree.Language;
import org.oxql.adapter.path.tree.ResultType;
import org.oxql.adapter.path.tree.RowPattern;
import org.oxql.storage.StoredCollection;

/** A parsed XQL or XPath query. Immutable and shared between threads; a navigator evaluates it. */
public final class PathQuery {
  private static final int CACHED_CHARACTERS = 500_000;
  private static final int LEAST_WEIGHT = 100;
  private static final Cache<Key, PathQuery> CACHE =
      CacheBuilder.newBuilder()
          .maximumWeight(CACHED_CHARACTERS)
          .weigher((Key key, PathQuery query) -> LEAST_WEIGHT + key.text().length())
          .build();

  private final Key key;
  private final Expr expression;
  private final Expr condition;
  private final RowPattern rowPattern;
  private final Set<String> undeclaredPrefixes;

  /** Kept once it is asked for, since that happens for every row. */
  private volatile @Nullable PathQuery byLocalName;

  private record Key(
      Language language, String text, Map<String, String> namespaces, boolean byLocalName) {}

  private PathQuery(Key key) {
    this.key = key;
    if (key.language() == Language.XQL) {
      XqlParser.Parsed parsed = XqlParser.parse(key.text(), key.byLocalName());
      this.expression = parsed.expression();
      this.condition = expression;
      this.rowPattern = parsed.pattern();
      this.undeclaredPrefixes = Set.of();
    } else {
      XpathParser.Parsed parsed =
          XpathParser.parse(key.text(), key.namespaces(), key.byLocalName());
      this.expression = parsed.expression();
      this.condition = Expressions.xpathTruth(expression);
      this.rowPattern = new RowPattern.Plain(condition);
      this.undeclaredPrefixes = parsed.undeclaredPrefixes();
    }
  }

  /** Parses XQL, or throws an error that points at the column. */
  public static PathQuery xql(String text) {
    return of(new Key(Language.XQL, text, Map.of(), false));
  }

  /** Parses the query of a CONTAINS; see {@link #rowPattern}. */
  public static PathQuery pattern(String text) {
    return xql(text);
  }

  /** Parses XPath 1.0, given URIs by prefix; the empty prefix sets the default for elements. */
  public static PathQuery xpath(String text, Map<String, String> namespaces) {
    return of(new Key(Language.XPATH, text, Map.copyOf(namespaces), false));
  }

  private static PathQuery of(Key key) {
    PathQuery query = CACHE.getIfPresent(key);
    if (query == null) {
      query = new PathQuery(key);
      CACHE.put(key, query);
    }
    return query;
  }

  public Language language() {
    return key.language();
  }

  /** What the query gives. */
  public ResultType type() {
    return expression.type();
  }

  /** The prefixes that each document's root element has to supply. */
  public Set<String> undeclaredPrefixes() {
    return undeclaredPrefixes;
  }

  /** This XPath query with more prefixes declared. Those that it declares itself stay. */
  public PathQuery declaring(Map<String, String> namespaces) {
    Map<String, String> all = new HashMap<>(namespaces);
    all.putAll(key.namespaces());
    return of(new Key(key.language(), key.text(), Map.copyOf(all), key.byLocalName()));
  }

  /** The query as a collection reads it: by local names alone, if that ignores namespaces. */
  public PathQuery in(StoredCollection collection) {
    return collection.ignoresNamespaces() ? byLocalNames() : this;
  }

  /** The query whose names match whatever their prefixes and namespaces. */
  public PathQuery byLocalNames() {
    PathQuery query = byLocalName;
    if (query == null) {
      query = of(new Key(key.language(), key.text(), Map.of(), true));
      byLocalName = query;
    }
    return query;
  }

  /** The tree. There must be no {@link #undeclaredPrefixes}. */
  public Expr expression() {
    checkResolved();
    return expression;
  }

  /** The tree, converted so that its truth is the query's. */
  public Expr condition() {
    checkResolved();
    return condition;
  }

  /** The query as CONTAINS reads it. */
  public RowPattern rowPattern() {
    checkResolved();
    return rowPattern;
  }

  private void checkResolved() {
    checkState(undeclaredPrefixes.isEmpty(), "Prefixes %s are not resolved", undeclaredPrefixes);
  }

  /** The query as it was written. */
  @Override
  public String toString() {
    return key.text();
  }
}
