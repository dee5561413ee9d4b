package org.oxql.storage.catalog;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.index.NodePath;

/** The part of an {@link Overlay} that concerns one collection. */
final class CollectionOverlay {
  /** The one property that refers to paths by their ids: the names given to tables and columns. */
  private static final String PROPERTY_WITH_PATH_IDS = "tables.names";

  private final List<NodePath> paths;
  private final long renumberings;
  private final Overrides options;
  private final Overrides properties;

  /** Caches are keyed by a collection's identity, so the same stored one gives the same result. */
  private volatile @Nullable Applied last;

  private record Applied(CollectionState stored, CollectionState shown) {}

  private CollectionOverlay(CollectionState stored, Overrides options, Overrides properties) {
    this.paths = stored.summary().paths();
    this.renumberings = stored.renumberings();
    this.options = options;
    this.properties = properties;
  }

  static CollectionOverlay empty(CollectionState stored) {
    return new CollectionOverlay(stored, Overrides.NONE, Overrides.NONE);
  }

  CollectionOverlay withOption(CollectionState stored, String name, @Nullable String value) {
    return new CollectionOverlay(stored, options.with(name, value), properties);
  }

  CollectionOverlay withProperty(CollectionState stored, String key, @Nullable String value) {
    return new CollectionOverlay(stored, options, properties.with(key, value));
  }

  /**
   * What still holds for a later state: all but the ids of paths if a purge has renumbered them,
   * and nothing if the writer has dropped the collection and made another of the same name.
   */
  CollectionOverlay carriedTo(CollectionState stored) {
    if (keepsPathIds(stored)) {
      return this;
    }
    return stored.renumberings() > renumberings
        ? new CollectionOverlay(stored, options, properties.without(PROPERTY_WITH_PATH_IDS))
        : empty(stored);
  }

  private boolean keepsPathIds(CollectionState stored) {
    List<NodePath> present = stored.summary().paths();
    return present.size() >= paths.size()
        && IntStream.range(0, paths.size()).allMatch(id -> alike(paths.get(id), present.get(id)));
  }

  /** A reader beside another process has new path objects after each commit. */
  private static boolean alike(NodePath one, NodePath other) {
    return one.kind() == other.kind()
        && one.name().equals(other.name())
        && parentId(one) == parentId(other);
  }

  private static int parentId(NodePath path) {
    NodePath parent = path.parent();
    return parent == null ? -1 : parent.id();
  }

  @SuppressWarnings("ReferenceEquality")
  CollectionState over(CollectionState stored) {
    Applied known = last;
    if (known == null || known.stored() != stored) {
      known = new Applied(stored, carriedTo(stored).apply(stored));
      last = known;
    }
    return known.shown();
  }

  private CollectionState apply(CollectionState stored) {
    return stored
        .withOptions(options.over(stored.options()))
        .withProperties(properties.over(stored.properties()));
  }
}
