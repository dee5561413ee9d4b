package org.oxql.storage.reader;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Lists;
import java.io.InputStream;
import java.lang.ref.SoftReference;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.LongUnaryOperator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.StoredCollection;
import org.oxql.storage.Work;
import org.oxql.storage.column.DocumentRecord;
import org.oxql.storage.column.ReadAhead;
import org.oxql.storage.document.DocumentVersion;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.ColumnCursor;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.PostingCursor;
import org.oxql.storage.index.StoredNode;
import org.oxql.storage.index.ValueRange;
import org.oxql.storage.index.WordQuery;
import org.oxql.storage.segment.Contents;
import org.oxql.storage.segment.Ranges;
import org.oxql.storage.segment.Segment;
import org.oxql.storage.store.ChunkInput;
import org.oxql.storage.store.Extent;
import org.oxql.storage.store.Failures;
import org.oxql.storage.summary.Summary;
import org.oxql.storage.term.IndexedRows;
import org.oxql.storage.term.TermSearch;

/** The {@link CollectionReader} over a collection's segments. */
public final class ContentsReader implements CollectionReader {
  private final StoredCollection collection;
  private final Contents contents;
  private final Work work;
  private final ReadAhead.Allowance readAheadAllowance = new ReadAhead.Allowance();

  /** By path id, a cursor that navigation borrows; it remembers the block it was last in. */
  private @Nullable Probe[] probes = new Probe[0];

  private @Nullable LastDocument lastDocument;

  /** Soft, since a block for each of many paths may be more than the heap holds. */
  private static final class Probe extends SoftReference<RowCursor> {
    Probe(RowCursor cursor) {
      super(cursor);
    }
  }

  private record LastDocument(long position, long end, DocumentRecord record, Extent extent) {}

  public ContentsReader(StoredCollection collection, Contents contents, Work work) {
    this.collection = collection;
    this.contents = contents;
    this.work = work;
  }

  @Override
  public StoredCollection collection() {
    return collection;
  }

  @Override
  public Work work() {
    return work;
  }

  ReadAhead.Allowance readAheadAllowance() {
    return readAheadAllowance;
  }

  Summary summary() {
    return contents.summary();
  }

  @Override
  public ColumnCursor column(NodePath path) {
    return new RowCursor(this, path, contents.column(path), contents.dead());
  }

  @Override
  public Object removals() {
    return contents.dead();
  }

  /** The nodes of a path in all stored versions. */
  public ColumnCursor storedColumn(NodePath path) {
    return new RowCursor(this, path, contents.column(path), Ranges.EMPTY);
  }

  RowCursor probe(NodePath path) {
    if (path.id() >= probes.length) {
      probes = Arrays.copyOf(probes, Math.max(path.id() + 16, 2 * probes.length));
    }
    Probe kept = probes[path.id()];
    RowCursor probe = kept == null ? null : kept.get();
    if (probe == null) {
      probe = new RowCursor(this, path, contents.column(path), Ranges.EMPTY);
      probes[path.id()] = new Probe(probe);
    }
    return probe;
  }

  @Override
  public Iterator<StoredNode> versions() {
    NodePath root = summary().root();
    ColumnCursor documents = collection.keepsVersions() ? storedColumn(root) : column(root);
    return new AbstractIterator<>() {
      @Override
      protected @Nullable StoredNode computeNext() {
        return documents.next() == PostingCursor.END ? endOfData() : documents.node();
      }
    };
  }

  @Override
  public @Nullable StoredNode document(String name) {
    return ifCurrent(latestVersion(name));
  }

  @Override
  public @Nullable StoredNode document(long id) {
    return ifCurrent(latest(Long.toString(id), version -> version.id() == id));
  }

  /** The newest stored version of a name, which may be a deletion. */
  public @Nullable StoredNode latestVersion(String name) {
    return latest(IndexedRows.nameValue(name), version -> version.name().equals(name));
  }

  private @Nullable StoredNode latest(String indexed, Predicate<DocumentVersion> wanted) {
    NodePath root = summary().root();
    for (Segment segment : Lists.reverse(contents.segments())) {
      PostingCursor hits =
          new TermSearch(List.of(segment.terms()))
              .values(root.id(), new ValueRange.Equal(indexed), false, Long.MAX_VALUE);
      Deque<Long> newestFirst = new ArrayDeque<>();
      for (long at = requireNonNull(hits).seek(0);
          at != PostingCursor.END;
          at = hits.seek(at + 1)) {
        newestFirst.push(at);
      }
      for (long position : newestFirst) {
        RowNode document = probe(root).firstWithin(position, position, false);
        if (document != null && wanted.test(document.document())) {
          return document;
        }
      }
    }
    return null;
  }

  private @Nullable StoredNode ifCurrent(@Nullable StoredNode version) {
    return version == null || contents.dead().contains(version.position()) ? null : version;
  }

  DocumentVersion versionAt(long position) {
    return documentAt(position).record().version();
  }

  private LastDocument documentAt(long position) {
    LastDocument last = lastDocument;
    if (last == null || position < last.position() || position > last.end()) {
      RowNode node = probe(summary().root()).around(position);
      last = new LastDocument(node.position(), node.end(), node.record(), node.extent());
      lastDocument = last;
    }
    return last;
  }

  @Override
  public InputStream original(StoredNode node) {
    LastDocument document = documentAt(node.position());
    DocumentRecord record = document.record();
    return new ChunkInput(
        contents.blocks(), document.extent(), record.originalOffset(), record.version().bytes());
  }

  @Override
  public InputStream resource(DocumentVersion.Resource resource) {
    Extent extent = contents.resources().get(resource.digest());
    if (extent == null) {
      throw Failures.damaged(
          contents.blocks().folder(), "the resource " + resource.name() + " is missing", null);
    }
    return new ChunkInput(contents.blocks(), extent, 0, resource.bytes());
  }

  @Override
  public @Nullable PostingCursor values(NodePath path, ValueRange range, long mostHits) {
    if (!hasIndexedValues(path)) {
      return null;
    }
    boolean withNonLeaves = summary().statistics(path).nonLeaves() > 0;
    PostingCursor stored = contents.search().values(path.id(), range, withNonLeaves, mostHits);
    return stored == null ? null : new CurrentPostings(stored, contents.dead());
  }

  private static boolean hasIndexedValues(NodePath path) {
    return path.kind() == NodeKind.ELEMENT || path.kind() == NodeKind.ATTRIBUTE;
  }

  @Override
  public boolean isExact(NodePath path, ValueRange range) {
    return hasIndexedValues(path) && TermSearch.isExact(range, summary().statistics(path));
  }

  @Override
  public long countValues(NodePath path, ValueRange range) {
    long count = 0;
    for (Segment segment : contents.segments()) {
      LongUnaryOperator dead = from -> firstDead(segment, from);
      count += TermSearch.count(segment.terms(), path.id(), range, dead, work);
    }
    return count;
  }

  private long firstDead(Segment segment, long from) {
    long found = contents.dead().ceiling(Math.max(from, segment.start()));
    return found < segment.end() ? found : PostingCursor.END;
  }

  @Override
  public @Nullable PostingCursor words(Set<NodePath> paths, List<WordQuery> phrase, long mostHits) {
    if (!collection.hasWordIndex()) {
      return null;
    }
    List<NodePath> all = summary().paths();
    // An abandoned document may have left terms for paths that were never added.
    IntPredicate onPath = id -> id < all.size() && paths.contains(all.get(id));
    return contents.search().words(onPath, phrase, mostHits);
  }
}
