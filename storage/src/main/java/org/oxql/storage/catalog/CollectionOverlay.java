package org.oxql.storage.catalog;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.index.NodePath;

/** The part of an {@link Overlay} that concerns one collection. */
final class CollectionOverlay {
  private final List<NodePath> paths;
  private final Overrides options;
  private final Overrides properties;

  /** Caches are keyed by a collection's identity, so the same stored one gives the same result. */
  private volatile @Nullable Applied last;

  private record Applied(CollectionState stored, CollectionState shown) {}

  private CollectionOverlay(CollectionState stored, Overrides options, Overrides properties) {
    this.paths = stored.summary().paths();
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
   * Whether each path that was known still has its id, to which properties may refer. That ends
   * when the writer drops the collection and makes another of the same name.
   */
  boolean fits(CollectionState stored) {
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
      known = new Applied(stored, fits(stored) ? apply(stored) : stored);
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
