package org.oxql.storage.catalog;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterators;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.hash.HashCode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.Work;
import org.oxql.storage.column.NodeEncoder;
import org.oxql.storage.index.ColumnCursor;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.StoredNode;
import org.oxql.storage.reader.ContentsReader;
import org.oxql.storage.segment.Contents;
import org.oxql.storage.segment.Ranges;
import org.oxql.storage.segment.Segment;
import org.oxql.storage.segment.SegmentWriter;
import org.oxql.storage.store.Blocks;
import org.oxql.storage.store.Extent;
import org.oxql.storage.store.Failures;
import org.oxql.storage.summary.Summary;
import org.oxql.storage.summary.SummaryBuilder;

/**
 * Rewrites segments of one collection within a transaction, to merge them or to drop dead versions.
 * Versions are replayed at their old positions, so nothing that a query sees changes.
 */
final class Compaction {
  // Forgetting paths rewrites the whole collection, so a few are left.
  private static final int UNUSED_PATHS_FOR_PURGE = 1_000;
  private static final int UNUSED_PATHS_FOR_UPKEEP = 10_000;

  private final StoreTransaction transaction;
  private final String name;
  private final Work work;

  Compaction(StoreTransaction transaction, String name, Work work) {
    this.transaction = transaction;
    this.name = name;
    this.work = work;
  }

  private CollectionState collection() {
    return transaction.state().require(name);
  }

  /** The upkeep after a batch. A failure of it is no reason to refuse the batch. */
  void tidy(Set<HashCode> releasedResources) {
    try {
      boolean keepDead = collection().keepsVersions();
      if (!keepDead) {
        dropUnusedResources(releasedResources);
        rewriteEach(segment -> MergePolicy.isWasteful(segment, collection().contents().dead()));
        forgetUnusedPaths(UNUSED_PATHS_FOR_UPKEEP);
      }
      List<Segment> newest = MergePolicy.newestToMerge(collection().contents().segments());
      if (!newest.isEmpty()) {
        rewrite(newest, keepDead);
      }
    } catch (OxqlException e) {
      if (e.code() == ErrorCode.CANCELLED || e.code() == ErrorCode.TIMED_OUT) {
        throw e;
      }
      work.warn("Segments of " + name + " could not be merged. " + e.getMessage());
    } catch (OutOfMemoryError e) {
      // Every later write would try the same merge, and so none could succeed.
      work.warn("Segments of " + name + " could not be merged in this heap. Raise -Xmx.");
    }
  }

  long purge() {
    long dropped =
        Iterators.size(collection().reader(work).versions()) - collection().documentCount();
    Ranges dead = collection().contents().dead();
    rewriteEach(segment -> dead.countWithin(segment.start(), segment.end()) > 0);
    dropUnusedResources(collection().contents().resources().keySet());
    boolean nothingToRewrite = collection().contents().segments().isEmpty();
    forgetUnusedPaths(nothingToRewrite ? 1 : UNUSED_PATHS_FOR_PURGE);
    return dropped;
  }

  /**
   * Takes the paths that no segment has out of the summary, if there are {@code enough}, so that
   * they no longer count against the limit. The others get new ids, and so new segments.
   */
  private void forgetUnusedPaths(int enough) {
    CollectionState collection = collection();
    Contents old = collection.contents();
    int paths = old.summary().paths().size();
    if (paths < enough || paths - old.usedPaths().cardinality() < enough) {
      return;
    }
    Summary summary = old.summary().retain(old.usedPaths());
    List<Segment> segments = new ArrayList<>();
    try {
      ColumnCursor versions = collection.reader(work).column(old.summary().root());
      for (Segment segment : old.segments()) {
        if (versions.seek(segment.start()) < segment.end()) {
          segments.add(copy(collection, summary, versions, segment.end()));
        }
      }
    } catch (RuntimeException | OutOfMemoryError e) {
      transaction.store().discard(Lists.transform(segments, Segment::extent));
      throw e;
    }
    replace(new Contents(old.blocks(), summary, segments, Ranges.EMPTY, old.resources()));
    transaction.setProperty(
        name, CollectionState.RENUMBERINGS, Long.toString(collection.renumberings() + 1));
  }

  private void rewriteEach(Predicate<Segment> due) {
    for (Segment segment : collection().contents().segments()) {
      if (due.test(segment)) {
        rewrite(List.of(segment), false);
      }
    }
  }

  /** Replaces neighbouring segments by one, or by none if no version is left. */
  private void rewrite(List<Segment> neighbours, boolean keepDead) {
    CollectionState collection = collection();
    Contents old = collection.contents();
    long start = neighbours.get(0).start();
    long end = neighbours.get(neighbours.size() - 1).end();
    List<Segment> segments = new ArrayList<>(old.segments());
    int index = segments.indexOf(neighbours.get(0));
    segments.removeAll(neighbours);
    ContentsReader reader = collection.reader(work);
    NodePath root = old.summary().root();
    ColumnCursor versions = keepDead ? reader.storedColumn(root) : reader.column(root);
    if (versions.seek(start) < end) {
      segments.add(index, copy(collection, old.summary(), versions, end));
    }
    Ranges dead = keepDead ? old.dead() : old.dead().without(start, end);
    replace(new Contents(old.blocks(), old.summary(), segments, dead, old.resources()));
  }

  private Segment copy(CollectionState collection, Summary paths, ColumnCursor versions, long end) {
    Blocks blocks = collection.contents().blocks();
    SummaryBuilder summary = new SummaryBuilder(paths);
    try (SegmentWriter out =
        new SegmentWriter(blocks, summary, collection.hasWordIndex(), row -> {})) {
      for (; versions.position() < end; versions.next()) {
        StoredNode document = versions.node();
        NodeEncoder encoder = out.startDocument(document.position());
        document.emit(encoder);
        document.reader().original(document).transferTo(out.original());
        out.endDocument(document.document());
        if (encoder.nextPosition() != document.end() + 1) {
          String detail = "nodes of " + document.document().name() + " are missing";
          throw Failures.damaged(blocks.folder(), detail, null);
        }
      }
      return out.finish(work);
    } catch (IOException e) {
      throw Failures.inputOutput(blocks.folder(), e);
    }
  }

  private void dropUnusedResources(Set<HashCode> candidates) {
    Set<HashCode> unused = new HashSet<>(candidates);
    Iterator<StoredNode> versions = collection().reader(work).versions();
    while (!unused.isEmpty() && versions.hasNext()) {
      work.step();
      versions.next().document().resources().forEach(used -> unused.remove(used.digest()));
    }
    if (!unused.isEmpty()) {
      Contents old = collection().contents();
      ImmutableMap<HashCode, Extent> kept =
          ImmutableMap.copyOf(Maps.filterKeys(old.resources(), digest -> !unused.contains(digest)));
      replace(new Contents(old.blocks(), old.summary(), old.segments(), old.dead(), kept));
    }
  }

  private void replace(Contents contents) {
    CollectionState collection = collection();
    transaction.moveTo(
        transaction.state().with(collection.withContents(contents, collection.totals())));
  }
}
