package org.oxql.storage.ingest.cache;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.StoredCollection;
import org.oxql.storage.Work;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.ColumnCursor;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.PostingCursor;

/**
 * Tells whether a collection that was changed has the paths that one load of its documents would
 * give it, in the same order. Node codes and the names of inferred columns follow from that order.
 */
public final class PathOrder {
  /** Where a path is first met: the document's place in the load, and the node's position. */
  private record Place(int rank, long position) {}

  private static final Comparator<Place> ORDER =
      Comparator.comparingInt(Place::rank).thenComparingLong(Place::position);

  private final CollectionReader reader;

  // By the documents' stored order.
  private final long[] starts;
  private final int[] ranks;

  /** The next document that comes earlier in a load than this one does. */
  private final int[] nextEarlier;

  private PathOrder(CollectionReader reader, Map<String, Integer> rankByName) {
    this.reader = reader;
    int count = Math.toIntExact(reader.collection().documentCount());
    starts = new long[count];
    ranks = new int[count];
    nextEarlier = new int[count];
    ColumnCursor documents = reader.column(reader.collection().summary().root());
    for (int i = 0; i < count; i++) {
      starts[i] = documents.next();
      ranks[i] = requireNonNull(rankByName.get(documents.node().document().name()));
    }
    for (int i = count - 1; i >= 0; i--) {
      int next = i + 1;
      while (next < count && ranks[next] > ranks[i]) {
        next = nextEarlier[next];
      }
      nextEarlier[i] = next;
    }
  }

  /** {@code rankByName} gives each document's place in a load. */
  public static boolean isAsLoaded(
      StoredCollection collection, Map<String, Integer> rankByName, Work work) {
    PathOrder order = new PathOrder(collection.reader(work), rankByName);
    Place previous = new Place(-1, 0);
    for (NodePath path : collection.summary().paths()) {
      if (path.kind() == NodeKind.ELEMENT || path.kind() == NodeKind.ATTRIBUTE) {
        Place first = order.firstPlace(path);
        if (first == null || ORDER.compare(previous, first) > 0) {
          return false;
        }
        previous = first;
      }
    }
    return true;
  }

  private @Nullable Place firstPlace(NodePath path) {
    ColumnCursor nodes = reader.column(path);
    Place first = null;
    for (long position = nodes.next(); position != PostingCursor.END; ) {
      int found = Arrays.binarySearch(starts, position);
      int document = found < 0 ? -found - 2 : found;
      if (first == null || ranks[document] < first.rank) {
        first = new Place(ranks[document], position);
      }
      int next = nextEarlier[document];
      position = next == starts.length ? PostingCursor.END : nodes.seek(starts[next]);
    }
    return first;
  }
}
