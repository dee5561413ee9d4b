package org.oxql.storage.ingest;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.oxql.storage.Database;
import org.oxql.storage.Snapshot;
import org.oxql.storage.StoredCollection;
import org.oxql.storage.Transaction;
import org.oxql.storage.Work;
import org.oxql.storage.catalog.Databases;
import org.oxql.storage.document.DocumentVersion;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.document.XmlSerializer;
import org.oxql.storage.index.ColumnCursor;
import org.oxql.storage.index.PostingCursor;
import org.oxql.storage.index.StoredNode;

/** A temporary database with the short calls that the tests of loading need. */
final class Store implements AutoCloseable {
  final Database database;
  Work work = new Work();

  Store() {
    this(Databases.temporary(null));
  }

  Store(Database database) {
    this.database = database;
  }

  static Path write(Path file, String text) throws IOException {
    return write(file, text.getBytes(StandardCharsets.UTF_8));
  }

  static Path write(Path file, byte[] bytes) throws IOException {
    Files.createDirectories(file.getParent());
    return Files.write(file, bytes);
  }

  /** Names and values in turn. */
  static Map<String, String> options(String... pairs) {
    Map<String, String> options = new HashMap<>();
    for (int i = 0; i < pairs.length; i += 2) {
      options.put(pairs[i], pairs[i + 1]);
    }
    return options;
  }

  long load(Object source, String... options) {
    return loadInto("c", source, options);
  }

  long loadInto(String into, Object source, String... options) {
    LoadOptions parsed = LoadOptions.parse(options(options));
    return commit(
        transaction ->
            Loader.load(transaction, source.toString(), into, parsed, "tester", null, work));
  }

  void create(String... options) {
    commit(
        transaction -> {
          CollectionOptions.parse(options(options)).create(transaction, "c", work);
          return true;
        });
  }

  void change(Consumer<DocumentChanges> action) {
    commit(
        transaction -> {
          try (DocumentChanges changes =
              new DocumentChanges(transaction, "c", "tester", null, work)) {
            action.accept(changes);
            changes.apply();
            return true;
          }
        });
  }

  void insert(String name, String text) {
    change(changes -> changes.insert(name, DocumentSource.of(text)));
  }

  private <T> T commit(Function<Transaction, T> action) {
    work = new Work();
    try (Transaction transaction = database.begin(Duration.ZERO, work)) {
      T result = action.apply(transaction);
      transaction.commit();
      return result;
    }
  }

  <T> T read(Function<Snapshot, T> query) {
    try (Snapshot snapshot = database.snapshot()) {
      return query.apply(snapshot);
    }
  }

  /** Something about each current document, by collection and then in stored order. */
  <T> List<T> each(Function<StoredNode, T> view) {
    return read(
        snapshot -> {
          List<T> results = new ArrayList<>();
          for (StoredCollection collection : snapshot.collections()) {
            ColumnCursor documents =
                collection.reader(new Work()).column(collection.summary().root());
            while (documents.next() != PostingCursor.END) {
              results.add(view.apply(documents.node()));
            }
          }
          return results;
        });
  }

  List<String> names() {
    return each(document -> document.document().name());
  }

  List<String> texts() {
    return each(XmlNode::rawText);
  }

  List<String> xml() {
    return each(XmlSerializer::toString);
  }

  List<String> resources() {
    return each(document -> document.document().resources()).stream()
        .flatMap(List::stream)
        .map(DocumentVersion.Resource::name)
        .toList();
  }

  List<String> collections() {
    return read(snapshot -> snapshot.collections().stream().map(StoredCollection::name).toList());
  }

  /** Each element and attribute path with its code. */
  List<String> codes() {
    return read(
        snapshot ->
            snapshot.collections().stream()
                .map(StoredCollection::summary)
                .flatMap(
                    summary ->
                        summary.paths().stream()
                            .filter(
                                path ->
                                    path.kind() == NodeKind.ELEMENT
                                        || path.kind() == NodeKind.ATTRIBUTE)
                            .map(path -> path + " " + summary.nodeId(path)))
                .toList());
  }

  static byte[] original(StoredNode document) {
    try {
      return StoredResources.originalOf(document).read();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  List<Database.Problem> problems() {
    return read(snapshot -> OriginalCheck.run(snapshot, new Work()));
  }

  String warnings() {
    return String.join("\n", work.warnings());
  }

  @Override
  public void close() {
    database.close();
  }
}
