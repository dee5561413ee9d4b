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
 * Keeps mappings by the shape of the summary, so that a commit which only adds more of the same
 * costs one pass over the paths.
 */
final class MappingCache {

  private static final int MAX_SHAPES = 256;

  /** Its values are weak too, or those of closed databases would stay until it is next used. */
  private static final Cache<StoredCollection, Mapping> BY_STATE =
      CacheBuilder.newBuilder().weakKeys().weakValues().build();

  private static final Cache<Shape, Mapping> BY_SHAPE =
      CacheBuilder.newBuilder().maximumSize(MAX_SHAPES).softValues().build();

  /** All that a mapping follows from. */
  private record Shape(Data data, String givenNames) {}

  /**
   * Paths and statistics compare by identity, so two collections never share a shape.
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
    Mapping mapping = BY_STATE.getIfPresent(collection);
    if (mapping == null) {
      mapping = byShape(collection, work);
      BY_STATE.put(collection, mapping);
    }
    return mapping;
  }

  private static Mapping byShape(StoredCollection collection, Work work) {
    Data data = dataOf(collection);
    String names = collection.properties().getOrDefault(GivenNames.PROPERTY, "");
    Mapping mapping = BY_SHAPE.getIfPresent(new Shape(data, names));
    if (mapping == null) {
      mapping =
          new Inference(
                  collection.reader(work),
                  new GivenNames(names, NodePath::id, collection.ignoresNamespaces()))
              .mapping();
      BY_SHAPE.put(new Shape(data, names), mapping);
      // The names are about to be kept with the collection, which changes nothing else.
      BY_SHAPE.put(new Shape(data, mapping.givenNames()), mapping);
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
