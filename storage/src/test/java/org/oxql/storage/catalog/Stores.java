package org.oxql.storage.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.oxql.storage.Database;
import org.oxql.storage.DocumentBatch;
import org.oxql.storage.DocumentWriter;
import org.oxql.storage.Snapshot;
import org.oxql.storage.Transaction;
import org.oxql.storage.Work;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.ingest.XmlValues;

/** Writes and reads documents through the storage contracts alone. */
final class Stores {
  static final String COLLECTION = "c";

  private Stores() {}

  /** Commits the documents, given by name, as one batch; a null text deletes. */
  static void commit(Database database, Map<String, String> documents) {
    try (Transaction transaction = database.begin(Duration.ZERO, new Work())) {
      try (Snapshot snapshot = transaction.snapshot()) {
        if (snapshot.collection(COLLECTION) == null) {
          transaction.createCollection(COLLECTION, Map.of());
        }
      }
      try (DocumentBatch batch = transaction.batch("tester", null, new Work())) {
        documents.forEach((name, xml) -> write(batch, name, xml));
        batch.apply();
      }
      transaction.commit();
    }
  }

  static void write(DocumentBatch batch, String name, String xml) {
    if (xml == null) {
      batch.delete(COLLECTION, name);
      return;
    }
    DocumentWriter writer = batch.write(COLLECTION, name, "");
    XmlValues.parse(xml).emit(writer);
    byte[] bytes = xml.getBytes(UTF_8);
    writer.original(bytes, 0, bytes.length);
    writer.finish();
  }

  static CollectionReader reader(Snapshot snapshot) {
    return snapshot.collection(COLLECTION).reader(new Work());
  }

  static NodePath path(CollectionReader reader, String text) {
    return reader.collection().summary().paths().stream()
        .filter(path -> path.toString().equals(text))
        .findFirst()
        .orElseThrow();
  }

  static List<Database.Problem> check(Database database) {
    try (Snapshot snapshot = database.snapshot()) {
      return database.check(snapshot, new Work());
    }
  }
}
