package org.oxql.storage.ingest;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.oxql.storage.StoredCollection;
import org.oxql.storage.Transaction;
import org.oxql.storage.Work;
import org.oxql.storage.ingest.schema.CollectionSchema;

/** The checked options of a new collection. */
public final class CollectionOptions {
  public static final List<String> NAMES =
      List.of("schema", StoredCollection.FULLTEXT, StoredCollection.VERSIONS, "tables", "types");

  static final CollectionOptions DEFAULT = parse(Map.of());

  private final SortedMap<String, String> values;

  private CollectionOptions(SortedMap<String, String> values) {
    this.values = values;
  }

  /** Reads options by their names in any letter case. Keywords are kept in lower case. */
  public static CollectionOptions parse(Map<String, String> given) {
    OptionReader options = new OptionReader(given, NAMES, "CREATE COLLECTION");
    SortedMap<String, String> values = new TreeMap<>(OptionReader.select(given, NAMES));
    for (String flag : List.of(StoredCollection.FULLTEXT, StoredCollection.VERSIONS)) {
      values.replace(flag, options.choice(flag, "true", "false"));
    }
    values.replace("tables", options.choice("tables", "data", "schema"));
    values.replace("types", options.choice("types", "infer", "text"));
    if ("schema".equals(values.get("tables")) && !values.containsKey("schema")) {
      throw options.bad("tables", "the option schema must name a DTD or XSD as well");
    }
    return new CollectionOptions(values);
  }

  /** Creates a collection with these options, and stores its schema with it. */
  public void create(Transaction transaction, String name, Work work) {
    Map<String, String> properties = readSchema(path -> {}, work);
    transaction.atomically(
        () -> {
          create(transaction, name, properties);
          return name;
        });
  }

  void create(Transaction transaction, String name, Map<String, String> schemaProperties) {
    transaction.createCollection(name, values);
    schemaProperties.forEach((key, value) -> transaction.setProperty(name, key, value));
  }

  /** The properties that hold the schema; none without one. */
  Map<String, String> readSchema(Consumer<Path> watcher, Work work) {
    String file = values.get("schema");
    return file == null ? Map.of() : CollectionSchema.read(file, watcher, work);
  }
}
