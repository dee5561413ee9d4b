package org.oxql.storage.catalog;

import com.google.common.collect.ImmutableSortedMap;
import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.store.Extent;

/** A whole database at one moment: its collections by name, ignoring case, and its properties. */
record CatalogState(
    ImmutableSortedMap<String, CollectionState> collections,
    ImmutableSortedMap<String, String> properties,
    long generation) {

  private static final AtomicLong GENERATIONS = new AtomicLong();

  static CatalogState of(
      Collection<CollectionState> collections, ImmutableSortedMap<String, String> properties) {
    ImmutableSortedMap.Builder<String, CollectionState> byName =
        ImmutableSortedMap.orderedBy(String.CASE_INSENSITIVE_ORDER);
    collections.forEach(collection -> byName.put(collection.name(), collection));
    return new CatalogState(byName.buildOrThrow(), properties, GENERATIONS.incrementAndGet());
  }

  static CatalogState empty() {
    return of(List.of(), ImmutableSortedMap.of());
  }

  CollectionState require(String name) {
    CollectionState collection = collections.get(name);
    if (collection == null) {
      throw new OxqlException(
          ErrorCode.UNKNOWN_TABLE, "There is no collection named " + name + ".");
    }
    return collection;
  }

  /** This state with a collection added or replaced. */
  CatalogState with(CollectionState collection) {
    SortedMap<String, CollectionState> changed = new TreeMap<>(collections);
    changed.put(collection.name(), collection);
    return of(changed.values(), properties);
  }

  CatalogState without(CollectionState collection) {
    SortedMap<String, CollectionState> changed = new TreeMap<>(collections);
    changed.remove(collection.name());
    return of(changed.values(), properties);
  }

  List<Extent> extents() {
    return collections.values().stream()
        .flatMap(collection -> collection.contents().extents().stream())
        .toList();
  }
}
