package org.oxql.storage.ingest;

import java.util.ArrayList;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.stream.LongStream;
import org.oxql.storage.Database;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.Snapshot;
import org.oxql.storage.StoredCollection;
import org.oxql.storage.Work;
import org.oxql.storage.index.ColumnCursor;
import org.oxql.storage.index.PostingCursor;
import org.oxql.storage.index.StoredNode;
import org.oxql.storage.ingest.parse.DocumentFault;
import org.oxql.storage.ingest.parse.DocumentParser;
import org.oxql.storage.ingest.parse.ParseSettings;

/** Reads each current document's original again, and compares the result with the stored nodes. */
public final class OriginalCheck {
  private static final String STRUCTURE = "original";
  private static final long MOST_DIGESTS = 100_000;

  private final DocumentParser parser = new DocumentParser();
  private final List<Database.Problem> problems = new ArrayList<>();
  private final Work work;

  private OriginalCheck(Work work) {
    this.work = work;
  }

  /** One problem for each document that differs or cannot be read. */
  public static List<Database.Problem> run(Snapshot snapshot, Work work) {
    OriginalCheck check = new OriginalCheck(work);
    for (StoredCollection collection : snapshot.collections()) {
      check.guarded(collection, "The documents", () -> check.check(collection));
    }
    return check.problems;
  }

  private void check(StoredCollection collection) {
    ColumnCursor documents = collection.reader(work).column(collection.summary().root());
    while (documents.next() != PostingCursor.END) {
      work.check();
      StoredNode document = documents.node();
      guarded(collection, document.document().name(), () -> compare(document));
    }
  }

  private void guarded(StoredCollection collection, String subject, Runnable check) {
    try {
      check.run();
    } catch (DocumentFault fault) {
      problems.add(new Database.Problem(collection.name(), STRUCTURE, fault.describe(subject)));
    } catch (OxqlException e) {
      if (e.code() != ErrorCode.DAMAGED) {
        throw e;
      }
      problems.add(
          new Database.Problem(collection.name(), STRUCTURE, subject + ": " + e.getMessage()));
    }
  }

  private void compare(StoredNode document) {
    long stride = 1 + (document.end() - document.position()) / MOST_DIGESTS;
    LongStream.Builder digests = LongStream.builder();
    NodeDigest stored = new NodeDigest(stride, digests);
    document.emit(stored);
    stored.finish();
    PrimitiveIterator.OfLong expected = digests.build().iterator();
    NodeDigest parsed =
        new NodeDigest(
            stride,
            digest -> {
              if (!expected.hasNext() || expected.nextLong() != digest) {
                throw differs();
              }
            });
    parser.parse(
        StoredResources.originalOf(document),
        ParseSettings.of(document.document()),
        new StoredResources(document),
        (root, dtd) -> parsed,
        work);
    parsed.finish();
    if (expected.hasNext()) {
      throw differs();
    }
  }

  private static DocumentFault differs() {
    return new DocumentFault(
        ErrorCode.DAMAGED,
        "The stored nodes differ from the original at or just before this place.");
  }
}
