package org.oxql.storage.catalog;

import static java.util.Objects.requireNonNull;

import com.google.common.hash.HashCode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.DocumentWriter;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.Work;
import org.oxql.storage.column.DocumentRecord;
import org.oxql.storage.column.NodeEncoder;
import org.oxql.storage.column.StatisticsSink;
import org.oxql.storage.document.DocumentVersion;
import org.oxql.storage.index.StoredNode;
import org.oxql.storage.reader.ContentsReader;
import org.oxql.storage.segment.Contents;
import org.oxql.storage.segment.Ranges;
import org.oxql.storage.segment.Segment;
import org.oxql.storage.segment.SegmentWriter;
import org.oxql.storage.summary.SummaryBuilder;

/** What one batch does to one collection: a new segment, and the versions that it supersedes. */
final class CollectionChange implements AutoCloseable {
  private final Store store;
  private final CollectionState base;
  private final Authorship authorship;
  private final Work work;
  private final ContentsReader reader;
  private final SummaryBuilder summary;
  private final StatisticsSink statistics = new StatisticsSink();
  private final NewResources resources;
  private final NameSet touched = new NameSet();
  private final List<Ranges.Range> dead = new ArrayList<>();

  private final Set<HashCode> releasedResources = new HashSet<>();
  private @Nullable SegmentWriter segment;
  private boolean wroteVersion;
  private boolean changed;
  private long nextPosition;
  private long nextDocumentId;
  private long originalBytes;

  CollectionChange(Store store, CollectionState base, Authorship authorship, Work work) {
    this.store = store;
    this.base = base;
    this.authorship = authorship;
    this.work = work;
    this.reader = base.reader(work);
    this.summary = new SummaryBuilder(base.summary());
    this.resources = new NewResources(store, base.contents().resources());
    this.nextPosition = store.usedPositions().firstFree(base);
    this.nextDocumentId = base.totals().nextDocumentId();
    this.originalBytes = base.totals().originalBytes();
  }

  /** Whether the collection still has the contents that this change started from. */
  boolean continues(CollectionState collection) {
    return collection.contents() == base.contents();
  }

  boolean hasChanges() {
    return changed;
  }

  @Nullable DocumentVersion current(String name) {
    StoredNode document = reader.document(name);
    return document == null ? null : document.document();
  }

  DocumentWriter write(String name, String origin) {
    if (touched.contains(name)) {
      throw new OxqlException(
          ErrorCode.DUPLICATE_DOCUMENT,
          "The name %s is given to more than one document of %s in this statement."
              .formatted(name, base.name()));
    }
    return start(name, origin);
  }

  boolean delete(String name) {
    StoredNode current = touched.contains(name) ? null : reader.document(name);
    if (current == null) {
      return false;
    }
    if (base.keepsVersions()) {
      start(name, "").finishAsDeletion();
    } else {
      supersede(name, current);
    }
    return true;
  }

  private VersionWriter start(String name, String origin) {
    if (segment == null) {
      segment = new SegmentWriter(store.blocks(), summary, base.hasWordIndex(), statistics);
    }
    // A deleted name takes up its history again, so that a restored document keeps its id.
    StoredNode latest = base.keepsVersions() ? reader.latestVersion(name) : reader.document(name);
    VersionWriter.Identity identity =
        latest == null
            ? new VersionWriter.Identity(nextDocumentId, 1, name, origin)
            : new VersionWriter.Identity(
                latest.document().id(), latest.document().version() + 1, name, origin);
    Outcome outcome = new Outcome(latest, summary.mark());
    return new VersionWriter(segment, nextPosition, identity, authorship, outcome);
  }

  /** Hears from the writer of one version. */
  final class Outcome {
    private final @Nullable StoredNode previous;
    private final SummaryBuilder.Mark mark;

    private Outcome(@Nullable StoredNode previous, SummaryBuilder.Mark mark) {
      this.previous = previous;
      this.mark = mark;
    }

    void declareElementNames(List<String> names) {
      summary.declareElementNames(names);
    }

    NewResources resources() {
      return resources;
    }

    void finished(DocumentVersion version, long end) {
      if (version.removed()) {
        bury(end);
      } else {
        statistics.moveTo(summary, 1);
        nextPosition = end;
      }
      resources.keep(version.resources());
      originalBytes += version.bytes();
      nextDocumentId = Math.max(nextDocumentId, version.id() + 1);
      wroteVersion = true;
      supersede(version.name(), previous);
    }

    /** Rows written so far stay in the segment, where no document leads to them. */
    void abandoned(long end) {
      bury(end);
      summary.reset(mark);
      requireNonNull(segment).forgetPathsFrom(mark.paths());
    }
  }

  private void bury(long end) {
    statistics.discard();
    dead.add(new Ranges.Range(nextPosition, end - 1));
    nextPosition = end;
  }

  private void supersede(String name, @Nullable StoredNode previous) {
    touched.add(name);
    changed = true;
    if (previous == null || previous.document().removed()) {
      return;
    }
    DocumentVersion version = previous.document();
    originalBytes -= version.bytes();
    version.resources().forEach(resource -> releasedResources.add(resource.digest()));
    dead.add(new Ranges.Range(previous.position(), previous.end()));
    uncount(previous);
  }

  /** Takes a version out of the statistics by counting its nodes again. */
  private void uncount(StoredNode document) {
    NodeEncoder encoder = new NodeEncoder(summary, statistics);
    encoder.startDocument(document.position());
    document.emit(encoder);
    encoder.endDocument(new DocumentRecord(document.document(), 0));
    statistics.moveTo(summary, -1);
  }

  long bytesInMemory() {
    return segment == null ? 0 : segment.bytesInMemory();
  }

  void shrink() {
    if (segment != null) {
      segment.shrink();
    }
  }

  /** The resources of superseded versions, which may now be unused. */
  Set<HashCode> releasedResources() {
    return releasedResources;
  }

  /** Writes the segment, and gives {@code latest}, whose properties may be newer, its contents. */
  CollectionState finish(CollectionState latest) {
    store.usedPositions().useUpTo(base, nextPosition);
    Contents old = base.contents();
    List<Segment> segments = new ArrayList<>(old.segments());
    if (segment != null && wroteVersion) {
      segments.add(segment.finish(work));
    }
    return latest.withContents(
        new Contents(
            store.blocks(), summary.build(), segments, old.dead().with(dead), resources.publish()),
        new CollectionState.Totals(nextPosition, nextDocumentId, originalBytes));
  }

  @Override
  public void close() {
    resources.close();
    if (segment != null) {
      segment.close();
      segment = null;
    }
  }
}
