package org.oxql.adapter.table.survey;

import static java.util.Objects.requireNonNull;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.ColumnCursor;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.PathStatistics;
import org.oxql.storage.index.PostingCursor;

/** Finds out whether nodes of sibling paths ever have the same parent, which no statistic tells. */
public final class Meetings {
  private static final Cache<List<PathStatistics>, Boolean> KNOWN =
      CacheBuilder.newBuilder().maximumSize(10_000).build();

  private Meetings() {}

  /** Whether some node has children on two of these paths. */
  public static boolean occur(CollectionReader reader, Collection<NodePath> paths) {
    Map<NodePath, List<NodePath>> byParent = new LinkedHashMap<>();
    paths.forEach(
        path ->
            byParent
                .computeIfAbsent(requireNonNull(path.parent()), absent -> new ArrayList<>())
                .add(path));
    return byParent.entrySet().stream()
        .anyMatch(group -> occurWithin(reader, group.getKey(), group.getValue()));
  }

  /** Whether some node of {@code parent} has nodes of two of these paths inside it. */
  public static boolean occurWithin(
      CollectionReader reader, NodePath parent, List<NodePath> siblings) {
    if (siblings.size() < 2) {
      return false;
    }
    List<PathStatistics> state =
        Stream.concat(Stream.of(parent), siblings.stream())
            .map(reader.collection().summary()::statistics)
            .toList();
    Boolean known = KNOWN.getIfPresent(state);
    if (known == null) {
      known = search(reader, parent, siblings);
      KNOWN.put(state, known);
    }
    return known;
  }

  /** Leaps from the parent of one path's next node to that of the other's, as a merge join does. */
  private static boolean search(CollectionReader reader, NodePath parent, List<NodePath> siblings) {
    ColumnCursor parents = reader.column(parent);
    List<ColumnCursor> cursors = siblings.stream().map(reader::column).toList();
    long from = 0;
    while (true) {
      reader.work().step();
      long start = from;
      long second =
          cursors.stream()
              .mapToLong(cursor -> cursor.seek(start))
              .sorted()
              .skip(1)
              .findFirst()
              .orElseThrow();
      if (second == PostingCursor.END) {
        return false;
      }
      long around = parents.seekAround(second);
      if (cursors.stream().filter(cursor -> cursor.seek(around) <= parents.end()).count() > 1) {
        return true;
      }
      from = parents.end() + 1;
    }
  }
}
