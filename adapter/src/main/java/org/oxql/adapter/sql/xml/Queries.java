package org.oxql.adapter.sql.xml;

import static java.util.Objects.requireNonNull;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.Iterables;
import com.google.common.collect.Iterators;
import java.util.Iterator;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.XmlValue;
import org.oxql.adapter.path.Item;
import org.oxql.adapter.path.Navigator;
import org.oxql.adapter.path.PathQuery;
import org.oxql.adapter.select.PartialMatches;
import org.oxql.adapter.select.PathPlanner;
import org.oxql.adapter.sql.Execution;
import org.oxql.storage.document.TreeBuilder;
import org.oxql.storage.document.XmlNode;

/** Parses path queries, remembering the latest, and evaluates them for one execution. */
public final class Queries {
  /** Weighed by the length of the text, since one query may be very long. */
  private static final Cache<Key, PathQuery> PARSED =
      CacheBuilder.newBuilder()
          .maximumWeight(400_000)
          .<Key, PathQuery>weigher((key, query) -> 200 + key.text().length())
          .build();

  private enum Reading {
    XQL,
    PATTERN,
    XPATH
  }

  private record Key(Reading reading, String text, Map<String, String> namespaces) {}

  private Queries() {}

  public static PathQuery xql(String text) {
    return parsed(new Key(Reading.XQL, text, Map.of()), () -> PathQuery.xql(text));
  }

  public static PathQuery pattern(String text) {
    return parsed(new Key(Reading.PATTERN, text, Map.of()), () -> PathQuery.pattern(text));
  }

  public static PathQuery xpath(String text, Map<String, String> namespaces) {
    return parsed(
        new Key(Reading.XPATH, text, namespaces), () -> PathQuery.xpath(text, namespaces));
  }

  private static PathQuery parsed(Key key, Supplier<PathQuery> parser) {
    PathQuery query = PARSED.getIfPresent(key);
    if (query == null) {
      query = parser.get();
      PARSED.put(key, query);
    }
    return query;
  }

  /** The execution's navigator for queries without variables. */
  static Navigator navigator(Execution execution) {
    return execution.memo(
        Queries.class,
        Navigator.class,
        () -> new Navigator(execution.work(), Map.of(), execution.useIndexes()));
  }

  /** What warns, in this execution, of names that miss documents. */
  public static PartialMatches partialMatches(Execution execution) {
    return execution.memo(PartialMatches.class, PartialMatches.class, PartialMatches::new);
  }

  /** The items of a query, through the indexes where they are allowed and they pay. */
  static Iterator<Item> items(
      Execution execution,
      Navigator navigator,
      PathQuery query,
      Map<String, @Nullable Object> variables,
      XmlNode context) {
    return execution.useIndexes()
        ? PathPlanner.select(context, query, variables, navigator)
        : navigator.items(query, context);
  }

  /** Items as one XML value that is evaluated when it is read; null if there are none. */
  static @Nullable XmlValue sequence(Iterable<Item> items, Function<Item, String> text) {
    Iterator<Item> found = items.iterator();
    if (!found.hasNext()) {
      return null;
    }
    Item first = found.next();
    return found.hasNext()
        ? XmlValue.ofAll(Iterables.transform(items, item -> node(item, text)))
        : XmlValue.of(node(first, text));
  }

  /** The item's node, or a text node that holds its value. */
  static XmlNode node(Item item, Function<Item, String> text) {
    if (item.isNode()) {
      return item.node();
    }
    TreeBuilder tree = new TreeBuilder();
    tree.text(text.apply(item));
    XmlNode fragment = tree.build();
    return requireNonNull(Iterators.getNext(fragment.children(), fragment));
  }
}
