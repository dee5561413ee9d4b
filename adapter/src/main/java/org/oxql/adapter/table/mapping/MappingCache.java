package org.oxql.adapter.table.mapping;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.primitives.ImmutableIntArray;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.StoredCollection;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.PathSummary;
import org.oxql.storage.ingest.schema.CollectionSchema;

/**
 * Keeps mappings by the shape of the summary, so that a commit which only adds more of the same
 * costs one pass over the paths.
 */
final class MappingCache {
  private static final int MOST_SHAPES = 256;
  private static final Cache<StoredCollection, Mapping> BY_STATE =
      CacheBuilder.newBuilder().weakKeys().build();
  private static final Cache<Shape, Mapping> BY_SHAPE =
      CacheBuilder.newBuilder().maximumSize(MOST_SHAPES).softValues().build();

  /** Paths compare by identity, so two collections never share a shape. */
  private record Shape(
      List<NodePath> paths,
      ImmutableIntArray fingerprints,
      Map<String, String> options,
      String givenNames,
      @Nullable CollectionSchema schema) {}

  private MappingCache() {}

  static Mapping get(StoredCollection collection) {
    Mapping mapping = BY_STATE.getIfPresent(collection);
    if (mapping == null) {
      mapping = byShape(collection);
      BY_STATE.put(collection, mapping);
    }
    return mapping;
  }

  private static Mapping byShape(StoredCollection collection) {
    PathSummary summary = collection.summary();
    ImmutableIntArray.Builder fingerprints = ImmutableIntArray.builder(summary.paths().size());
    for (NodePath path : summary.paths()) {
      fingerprints.add(ValueProfile.fingerprint(summary.statistics(path)));
    }
    String names = collection.properties().getOrDefault(GivenNames.PROPERTY, "");
    Shape shape =
        new Shape(
            summary.paths(),
            fingerprints.build(),
            collection.options(),
            names,
            Declarations.decidingSchema(collection));
    Mapping mapping = BY_SHAPE.getIfPresent(shape);
    if (mapping == null) {
      mapping = new Inference(collection, new GivenNames(names, NodePath::id)).mapping();
      BY_SHAPE.put(shape, mapping);
      // The names are about to be kept with the collection, which changes nothing else.
      BY_SHAPE.put(
          new Shape(
              shape.paths(),
              shape.fingerprints(),
              shape.options(),
              mapping.givenNames(),
              shape.schema()),
          mapping);
    }
    return mapping;
  }
}
