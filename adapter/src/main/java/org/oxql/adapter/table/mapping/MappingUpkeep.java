package org.oxql.adapter.table.mapping;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.table.shape.Shapes;
import org.oxql.storage.Snapshot;
import org.oxql.storage.StoredCollection;
import org.oxql.storage.Transaction;
import org.oxql.storage.Work;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.ColumnCursor;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.PostingCursor;
import org.oxql.storage.index.StoredNode;

/** What a writing statement owes to the inferred tables: keeping names, and telling of changes. */
public final class MappingUpkeep {
  private MappingUpkeep() {}

  /**
   * Records the names that {@code after} has given and warns of what differs from {@code before}.
   */
  public static void afterWrite(
      @Nullable StoredCollection before, StoredCollection after, Transaction writer, Work work) {
    if (before == null || !Renumbering.hasHappened(before, after)) {
      keepAndCompare(before, after, writer, work);
      return;
    }
    writer.setProperty(
        after.name(), GivenNames.PROPERTY, Renumbering.givenNames(before, after, work));
    try (Snapshot renamed = writer.snapshot()) {
      keepAndCompare(before, requireNonNull(renamed.collection(after.name())), writer, work);
    }
  }

  private static void keepAndCompare(
      @Nullable StoredCollection before, StoredCollection after, Transaction writer, Work work) {
    Mapping mapping = Mapping.of(after, work);
    Mapping earlier = before == null ? null : Mapping.of(before, work);
    keep(mapping, after, writer);
    // A statement that shapes a table need not be told what it has asked for.
    boolean shaped =
        before != null
            && !Objects.equals(
                before.properties().get(Shapes.PROPERTY), after.properties().get(Shapes.PROPERTY));
    if (earlier == null || (!shaped && !mapping.shape().equals(earlier.shape()))) {
      new MappingChanges(after.name(), earlier, mapping).warnings().forEach(work::warn);
    }
  }

  /** Forgets the names given so far, and gives those that one load in name order would. */
  public static void nameAsOneLoad(StoredCollection collection, Transaction writer, Work work) {
    CollectionReader reader = collection.reader(work);
    GivenNames names = new GivenNames("", new LoadOrder(reader), collection.ignoresNamespaces());
    Mapping mapping = new Inference(reader, names).mapping();
    keep(mapping, collection, writer);
    new MappingChanges(collection.name(), null, mapping).warnings().forEach(work::warn);
  }

  private static void keep(Mapping mapping, StoredCollection collection, Transaction writer) {
    String kept = collection.properties().getOrDefault(GivenNames.PROPERTY, "");
    if (!mapping.givenNames().equals(kept)) {
      writer.setProperty(collection.name(), GivenNames.PROPERTY, mapping.givenNames());
    }
  }

  /** Ranks a path by its first node, were the documents stored in the order of their names. */
  private static final class LoadOrder implements ToLongFunction<NodePath> {
    private final CollectionReader reader;
    private final Map<NodePath, Long> ranks = new HashMap<>();
    private final List<StoredNode> documents = new ArrayList<>();

    LoadOrder(CollectionReader reader) {
      this.reader = reader;
    }

    @Override
    public long applyAsLong(NodePath path) {
      return ranks.computeIfAbsent(path, this::rank);
    }

    private long rank(NodePath path) {
      ColumnCursor nodes = reader.column(path);
      long earlierNodes = 0;
      for (StoredNode document : documents()) {
        reader.work().step();
        long first = nodes.seek(document.position());
        if (first <= document.end()) {
          return earlierNodes + first - document.position();
        }
        earlierNodes += document.end() - document.position() + 1;
      }
      return Long.MAX_VALUE;
    }

    private List<StoredNode> documents() {
      if (documents.isEmpty()) {
        ColumnCursor roots = reader.column(reader.collection().summary().root());
        while (roots.next() != PostingCursor.END) {
          documents.add(roots.node());
        }
        // A separator that sorts lowest puts a folder's files where a walk meets them.
        documents.sort(Comparator.comparing(node -> node.document().name().replace('/', '\0')));
      }
      return documents;
    }
  }
}
