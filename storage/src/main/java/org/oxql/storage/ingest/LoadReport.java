package org.oxql.storage.ingest;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.Snapshot;
import org.oxql.storage.Transaction;
import org.oxql.storage.Work;
import org.oxql.storage.ingest.parse.DocumentFault;
import org.oxql.storage.ingest.parse.Notice;
import org.oxql.storage.ingest.source.FileSet;

/**
 * Gathers the files that a load skips, repairs or passes over, and reports them when it is done.
 */
final class LoadReport {
  private static final int MOST_LISTED = 10_000;
  private static final int MOST_WARNED = 20;

  private final List<LoadError> errors = new ArrayList<>();
  private final Map<Notice.Kind, Notice> notices = new EnumMap<>(Notice.Kind.class);
  private long skipped;

  void add(Notice notice) {
    notices.merge(notice.kind(), notice, Notice::plus);
  }

  /** The refusal of a source that holds no document, with what was passed over instead. */
  OxqlException nothingFound(String source) {
    if (notices.isEmpty()) {
      return FileSet.nothingMatches(source);
    }
    String why = notices.values().stream().map(Notice::warning).collect(Collectors.joining(" "));
    return new OxqlException(
        ErrorCode.FILE_NOT_FOUND, "No XML file is found at '" + source + "'. " + why);
  }

  void add(LoadError error) {
    if (skipped++ < MOST_LISTED) {
      errors.add(error);
    }
  }

  boolean isEmpty() {
    return errors.isEmpty();
  }

  /**
   * Replaces the errors of these collections. A file that failed before its collection was known
   * goes to the first of them.
   */
  void record(Transaction transaction, Set<String> collections) {
    String first = collections.stream().findFirst().orElse(null);
    try (Snapshot now = transaction.snapshot()) {
      for (String collection : collections) {
        List<LoadError> own =
            errors.stream()
                .filter(
                    error ->
                        collection.equals(
                            collections.contains(error.collection()) ? error.collection() : first))
                .toList();
        LoadErrors.record(transaction, now, collection, own);
      }
      LoadErrors.record(transaction, now, null, first == null ? errors : List.of());
    }
  }

  void warn(Work work) {
    notices.values().forEach(notice -> work.warn(notice.warning()));
    if (skipped > 0) {
      work.warn(
          "Skipped %s that could not be loaded; system.load_errors lists %s."
              .formatted(
                  skipped == 1 ? "1 file" : skipped + " files",
                  skipped > MOST_LISTED
                      ? "the first " + MOST_LISTED
                      : skipped == 1 ? "it" : "them"));
    }
    for (LoadError error : errors.subList(0, Math.min(errors.size(), MOST_WARNED))) {
      work.warn(
          new DocumentFault(ErrorCode.MALFORMED_XML, error.message(), error.line(), error.column())
              .describe("Skipped " + error.name()));
    }
  }
}
