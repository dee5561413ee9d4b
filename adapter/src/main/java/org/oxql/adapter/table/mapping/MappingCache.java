package org.oxql.adapter.table.mapping;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.primitives.ImmutableIntArray;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.table.shape.Shapes;
import org.oxql.storage.StoredCollection;
import org.oxql.storage.Work;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.PathStatistics;
import org.oxql.storage.index.PathSummary;
import org.oxql.storage.ingest.schema.CollectionSchema;

/**
 * Keeps one collection's mappings by the shape of the summary, so that a commit which only adds
 * more of the same costs one pass over the paths.
 */
final class MappingCache {

  /** Connections with definitions of their own each see another shape. */
  private static final int MAX_SHAPES = 32;

  /** Mappings are held softly, since one of 100,000 columns is a good part of a small heap. */
  private final Cache<StoredCollection, Mapping> byState =
      CacheBuilder.newBuilder().concurrencyLevel(1).weakKeys().softValues().build();

  private final Cache<Shape, Mapping> byShape =
      CacheBuilder.newBuilder().concurrencyLevel(1).maximumSize(MAX_SHAPES).softValues().build();

  /** All that a mapping follows from. */
  private record Shape(Data data, String givenNames) {}

  /**
   * Paths and statistics compare by identity.
   *
   * @param values the statistics of all paths if the mapping depends on the values themselves
   */
  private record Data(
      List<NodePath> paths,
      ImmutableIntArray fingerprints,
      List<PathStatistics> values,
      Map<String, String> options,
      @Nullable String shapes,
      @Nullable CollectionSchema schema) {}

  private MappingCache() {}

  static Mapping get(StoredCollection collection, Work work) {
    return collection
        .summary()
        .root()
        .attachment(MappingCache.class, MappingCache::new)
        .ofState(collection, work);
  }

  private Mapping ofState(StoredCollection collection, Work work) {
    Mapping mapping = byState.getIfPresent(collection);
    if (mapping == null) {
      mapping = ofShape(collection, work);
      byState.put(collection, mapping);
    }
    return mapping;
  }

  private Mapping ofShape(StoredCollection collection, Work work) {
    Data data = dataOf(collection);
    String names = collection.properties().getOrDefault(GivenNames.PROPERTY, "");
    Mapping mapping = byShape.getIfPresent(new Shape(data, names));
    if (mapping == null) {
      mapping =
          new Inference(
                  collection.reader(work),
                  new GivenNames(names, NodePath::id, collection.ignoresNamespaces()))
              .mapping();
      byShape.put(new Shape(data, names), mapping);
      // The names are about to be kept with the collection, which changes nothing else.
      byShape.put(new Shape(data, mapping.givenNames()), mapping);
    }
    return mapping;
  }

  private static Data dataOf(StoredCollection collection) {
    PathSummary summary = collection.summary();
    ImmutableIntArray.Builder fingerprints = ImmutableIntArray.builder(summary.paths().size());
    for (NodePath path : summary.paths()) {
      fingerprints.add(
          ValueProfile.fingerprint(summary.statistics(path), Branches.mayBeBare(summary, path)));
    }
    boolean readsValues = Typing.readsValues(collection) || collection.ignoresNamespaces();
    return new Data(
        summary.paths(),
        fingerprints.build(),
        readsValues ? summary.paths().stream().map(summary::statistics).toList() : List.of(),
        collection.options(),
        collection.properties().get(Shapes.PROPERTY),
        Declarations.decidingSchema(collection));
  }
}
