package org.oxql.storage.catalog;

import com.google.common.hash.HashCode;
import com.google.common.hash.Hashing;
import com.google.common.hash.HashingInputStream;
import com.google.common.io.ByteStreams;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.oxql.storage.Database;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.Work;
import org.oxql.storage.column.DocumentRecord;
import org.oxql.storage.column.NodeEncoder;
import org.oxql.storage.column.RowSink;
import org.oxql.storage.column.StatisticsSink;
import org.oxql.storage.document.DocumentVersion;
import org.oxql.storage.index.ColumnCursor;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.PostingCursor;
import org.oxql.storage.index.StoredNode;
import org.oxql.storage.reader.ContentsReader;
import org.oxql.storage.segment.Ranges;
import org.oxql.storage.segment.Segment;
import org.oxql.storage.store.ByteWriter;
import org.oxql.storage.summary.Summary;
import org.oxql.storage.summary.SummaryBuilder;
import org.oxql.storage.term.IndexedRows;
import org.oxql.storage.term.PostingSink;
import org.oxql.storage.term.TermExtractor;
import org.oxql.storage.term.TermIndex;
import org.oxql.storage.term.Terms;

/**
 * Replays the current documents of a collection to learn what its columns, indexes and statistics
 * should hold, and compares. Originals and resources, of old versions too, must match their
 * digests.
 */
final class CollectionCheck {
  private final CollectionState collection;
  private final Work work;
  private final ContentsReader reader;
  private final List<Database.Problem> problems = new ArrayList<>();
  private final Checksums nodes = new Checksums();
  private final Checksums values = new Checksums();
  private final Checksums words = new Checksums();

  CollectionCheck(CollectionState collection, Work work) {
    this.collection = collection;
    this.work = work;
    this.reader = collection.reader(work);
  }

  List<Database.Problem> run() {
    attempt("documents", this::checkVersions);
    if (attempt("nodes", this::replayDocuments)) {
      if (attempt("path index", this::readColumns)) {
        compare("path index", nodes);
      }
      if (attempt("value and word index", this::readIndexes)) {
        compare("value index", values);
        compare("word index", words);
      }
    }
    return problems;
  }

  /** Runs a step; what cannot even be read is one more problem, not the end of the check. */
  private boolean attempt(String structure, Runnable step) {
    try {
      step.run();
      return true;
    } catch (OxqlException e) {
      if (e.code() != ErrorCode.DAMAGED && e.code() != ErrorCode.SNAPSHOT_GONE) {
        throw e;
      }
      report(structure, String.valueOf(e.getMessage()));
    } catch (IndexOutOfBoundsException | IllegalStateException | NegativeArraySizeException e) {
      report(structure, "A block cannot be decoded: " + e.getMessage());
    }
    return false;
  }

  private void checkVersions() {
    Set<HashCode> checkedResources = new HashSet<>();
    for (Iterator<StoredNode> versions = reader.versions(); versions.hasNext(); ) {
      StoredNode node = versions.next();
      DocumentVersion version = node.document();
      String what = "version " + version.version() + " of " + version.name();
      checkDigest("original", what, () -> reader.original(node), version.digest());
      for (DocumentVersion.Resource resource : version.resources()) {
        if (checkedResources.add(resource.digest())) {
          checkDigest(
              "resource", resource.name(), () -> reader.resource(resource), resource.digest());
        }
      }
    }
  }

  private void checkDigest(
      String structure, String what, Supplier<InputStream> content, HashCode expected) {
    work.check();
    try (HashingInputStream in = new HashingInputStream(Hashing.sha256(), content.get())) {
      ByteStreams.exhaust(in);
      if (!in.hash().equals(expected)) {
        report(structure, "The bytes of " + what + " are not those that were stored.");
      }
    } catch (IOException | OxqlException | IndexOutOfBoundsException e) {
      report(structure, "The bytes of " + what + " cannot be read. " + e.getMessage());
    }
  }

  private void replayDocuments() {
    SummaryBuilder remainder = new SummaryBuilder(collection.summary());
    StatisticsSink statistics = new StatisticsSink();
    PostingSink postings = (term, at, offset) -> addPosting(term, at, offset, true);
    RowSink indexed = new IndexedRows(new TermExtractor(postings), collection.hasWordIndex());
    RowSink places = row -> nodes.addExpected(row.path().id(), Checksums.hash(row.numbers()));
    NodeEncoder encoder =
        new NodeEncoder(remainder, RowSink.both(indexed, RowSink.both(statistics, places)));
    ColumnCursor documents = reader.column(collection.summary().root());
    while (documents.next() != PostingCursor.END) {
      StoredNode document = documents.node();
      encoder.startDocument(document.position());
      document.emit(encoder);
      encoder.endDocument(new DocumentRecord(document.document(), 0));
      statistics.moveTo(remainder, -1);
    }
    Summary uncounted = remainder.build();
    for (NodePath path : uncounted.paths()) {
      if (!uncounted.statistics(path).isZero()) {
        report("statistics", "The counts of " + path + " differ from its nodes.");
      }
    }
  }

  private void readColumns() {
    for (NodePath path : collection.summary().paths()) {
      ColumnCursor column = reader.column(path);
      int longestText = 0;
      while (column.next() != PostingCursor.END) {
        work.step();
        longestText = Math.max(longestText, column.isLeaf() ? column.leafBytes().length() : 0);
        StoredNode node = column.node();
        nodes.addStored(
            path.id(),
            Checksums.hash(
                node.position(),
                node.end(),
                node.elementNumber(),
                node.siblingNumber(),
                node.sameNameNumber(),
                node.isLeaf() ? 1 : 0));
      }
      if (longestText > collection.summary().statistics(path).longestText()) {
        report("statistics", "A text of " + path + " is longer than was recorded.");
      }
    }
  }

  private void readIndexes() {
    Ranges dead = collection.contents().dead();
    PostingSink current =
        (term, position, offset) -> {
          if (!dead.contains(position)) {
            addPosting(term, position, offset, false);
          }
        };
    for (Segment segment : collection.contents().segments()) {
      TermIndex index = new TermIndex(collection.contents().blocks(), segment.extent());
      if (!index.readAll(current, work)) {
        report(
            "value and word index",
            "The terms of extent "
                + segment.extent().number()
                + " are out of order or miscounted.");
      }
    }
  }

  private void addPosting(ByteWriter term, long position, int offset, boolean expected) {
    long termHash =
        Hashing.farmHashFingerprint64().hashBytes(term.bytes(), 0, term.length()).asLong();
    long hash = Checksums.hash(termHash, position, offset);
    int path = Terms.path(term.bytes(), term.length());
    Checksums index = Terms.isWord(term.bytes()) ? words : values;
    if (expected) {
      index.addExpected(path, hash);
    } else {
      index.addStored(path, hash);
    }
  }

  private void compare(String structure, Checksums checksums) {
    List<NodePath> paths = collection.summary().paths();
    checksums.compare(
        (id, expected, stored) ->
            report(
                structure,
                "The entries for %s differ from the documents: %d are expected and %d stored."
                    .formatted(
                        id >= 0 && id < paths.size() ? paths.get(id) : "an unknown path",
                        expected,
                        stored)));
  }

  private void report(String structure, String message) {
    problems.add(new Database.Problem(collection.name(), structure, message));
  }
}
