package org.oxql.storage.ingest;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.Snapshot;
import org.oxql.storage.StoredCollection;
import org.oxql.storage.Transaction;

/**
 * Keeps the files that the latest load skipped, in the property {@code load.errors} of each
 * collection, or of the database for those that belong to none. Each is a line of name, line,
 * column and message between tabs, with {@code %}, {@code +}, tab and line feed escaped as in URLs.
 */
public final class LoadErrors {
  private static final String PROPERTY = "load.errors";

  private LoadErrors() {}

  /** The skipped files of all collections, each collection's in the order of its load. */
  public static List<LoadError> of(Snapshot snapshot) {
    List<LoadError> errors = new ArrayList<>();
    for (StoredCollection collection : snapshot.collections()) {
      decode(collection.name(), collection.properties().get(PROPERTY), errors);
    }
    decode(null, snapshot.properties().get(PROPERTY), errors);
    return errors;
  }

  /** Replaces the errors of a collection, or with null those of no collection. */
  static void record(
      Transaction transaction, Snapshot now, @Nullable String collection, List<LoadError> errors) {
    String text =
        errors.isEmpty()
            ? null
            : errors.stream().map(LoadErrors::encode).collect(Collectors.joining("\n"));
    Map<String, String> before =
        collection == null
            ? now.properties()
            : requireNonNull(now.collection(collection)).properties();
    if (Objects.equals(text, before.get(PROPERTY))) {
      return;
    }
    if (collection == null) {
      transaction.setProperty(PROPERTY, text);
    } else {
      transaction.setProperty(collection, PROPERTY, text);
    }
  }

  private static String encode(LoadError error) {
    return escape(error.name())
        + "\t"
        + error.line()
        + "\t"
        + error.column()
        + "\t"
        + escape(error.message());
  }

  private static void decode(
      @Nullable String collection, @Nullable String text, List<LoadError> errors) {
    for (String line : text == null ? List.<String>of() : Splitter.on('\n').splitToList(text)) {
      List<String> fields = Splitter.on('\t').splitToList(line);
      errors.add(
          new LoadError(
              collection,
              URLDecoder.decode(fields.get(0), StandardCharsets.UTF_8),
              Integer.parseInt(fields.get(1)),
              Integer.parseInt(fields.get(2)),
              URLDecoder.decode(fields.get(3), StandardCharsets.UTF_8)));
    }
  }

  private static String escape(String text) {
    return text.replace("%", "%25").replace("+", "%2B").replace("\t", "%09").replace("\n", "%0A");
  }
}
