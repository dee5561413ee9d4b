package org.oxql.storage.catalog;

import com.google.common.collect.ImmutableSortedMap;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.Snapshot;

/**
 * Options and properties that one user, who cannot write, lays over each state of a database.
 * Nothing of them is stored. Immutable; an {@link OverlayTransaction} gives a changed one.
 */
public final class Overlay {
  public static final Overlay NONE =
      new Overlay(
          Overrides.NONE,
          ImmutableSortedMap.<String, CollectionOverlay>orderedBy(String.CASE_INSENSITIVE_ORDER)
              .buildOrThrow());

  private final Overrides properties;
  private final ImmutableSortedMap<String, CollectionOverlay> collections;

  /** Gives one stored state the same generation each time. */
  private volatile @Nullable Applied last;

  private record Applied(long storedGeneration, CatalogState shown) {}

  private Overlay(Overrides properties, ImmutableSortedMap<String, CollectionOverlay> collections) {
    this.properties = properties;
    this.collections = collections;
  }

  /** Takes over a snapshot, and gives the same with this overlay on it. */
  public Snapshot over(Snapshot stored) {
    if (this == NONE) {
      return stored;
    }
    try (StoreSnapshot below = (StoreSnapshot) stored) {
      return below.showing(over(below.state()));
    }
  }

  CatalogState over(CatalogState stored) {
    if (this == NONE) {
      return stored;
    }
    Applied known = last;
    if (known == null || known.storedGeneration() != stored.generation()) {
      CatalogState shown =
          CatalogState.of(
              stored.collections().values().stream().map(this::over).toList(),
              properties.over(stored.properties()));
      known = new Applied(stored.generation(), shown);
      last = known;
    }
    return known.shown();
  }

  private CollectionState over(CollectionState stored) {
    CollectionOverlay own = collections.get(stored.name());
    return own == null ? stored : own.over(stored);
  }

  Overlay withProperty(String key, @Nullable String value) {
    return new Overlay(properties.with(key, value), collections);
  }

  Overlay withCollection(CollectionState stored, UnaryOperator<CollectionOverlay> change) {
    SortedMap<String, CollectionOverlay> changed = new TreeMap<>(collections);
    changed.compute(
        stored.name(),
        (name, old) ->
            change.apply(old == null ? CollectionOverlay.empty(stored) : old.carriedTo(stored)));
    return new Overlay(properties, ImmutableSortedMap.copyOfSorted(changed));
  }
}
