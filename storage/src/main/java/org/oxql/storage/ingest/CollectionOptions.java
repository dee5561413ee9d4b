package org.oxql.storage.ingest;

import static org.oxql.storage.StoredCollection.FULLTEXT;
import static org.oxql.storage.StoredCollection.LOCALE;
import static org.oxql.storage.StoredCollection.NAMESPACES;
import static org.oxql.storage.StoredCollection.NULLS;
import static org.oxql.storage.StoredCollection.TABLES;
import static org.oxql.storage.StoredCollection.TYPES;
import static org.oxql.storage.StoredCollection.VERSIONS;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.StoredCollection;
import org.oxql.storage.Transaction;
import org.oxql.storage.Work;
import org.oxql.storage.ingest.schema.CollectionSchema;

/** The checked options of a collection. */
public final class CollectionOptions {
  private static final String SCHEMA = "schema";

  /** The options that decide how documents are read, and so can change while they are stored. */
  public static final List<String> ALTERABLE =
      List.of(TABLES, TYPES, LOCALE, NULLS, StoredCollection.NAMES, NAMESPACES);

  public static final List<String> NAMES =
      Stream.concat(Stream.of(SCHEMA, FULLTEXT, VERSIONS), ALTERABLE.stream()).toList();

  static final CollectionOptions DEFAULT = parse(Map.of());

  private final SortedMap<String, String> values;

  private CollectionOptions(SortedMap<String, String> values) {
    this.values = values;
  }

  /** Reads options by their names in any letter case. Keywords are kept in lower case. */
  public static CollectionOptions parse(Map<String, String> given) {
    return parse(given, "CREATE COLLECTION");
  }

  private static CollectionOptions parse(Map<String, String> given, String purpose) {
    OptionReader options = new OptionReader(given, NAMES, purpose);
    SortedMap<String, String> values = new TreeMap<>(OptionReader.select(given, NAMES));
    for (String flag : List.of(FULLTEXT, VERSIONS)) {
      values.replace(flag, options.choice(flag, "true", "false"));
    }
    values.replace(TABLES, options.choice(TABLES, "data", SCHEMA));
    values.replace(TYPES, options.choice(TYPES, "infer", "text", "rich"));
    values.replace(StoredCollection.NAMES, options.choice(StoredCollection.NAMES, "full", "short"));
    values.replace(NAMESPACES, options.choice(NAMESPACES, "respect", "ignore"));
    values.remove(NULLS, "");
    values.remove(LOCALE, "");
    values.computeIfPresent(LOCALE, (name, written) -> languageTag(written, options));
    if (SCHEMA.equals(values.get(TABLES)) && !values.containsKey(SCHEMA)) {
      throw options.bad(TABLES, "the option schema must name a DTD or XSD as well");
    }
    return new CollectionOptions(values);
  }

  /** A value of the option {@code locale} in its usual spelling. */
  public static String languageTag(String written) {
    return languageTag(written, new OptionReader(Map.of(LOCALE, written), NAMES, "ALTER TABLE"));
  }

  private static String languageTag(String written, OptionReader options) {
    String wanted = written.strip().replace('_', '-');
    return Stream.of(Locale.getAvailableLocales())
        .filter(locale -> !locale.getLanguage().isEmpty())
        .map(Locale::toLanguageTag)
        .filter(wanted::equalsIgnoreCase)
        .findFirst()
        .orElseThrow(
            () -> options.bad(LOCALE, "give a known language tag, such as de-DE, fr or en-IN"));
  }

  /** Changes some options of a stored collection, and leaves the others as they are. */
  public static void alter(
      Transaction transaction, StoredCollection collection, Map<String, String> given) {
    Map<String, String> all = new HashMap<>(collection.options());
    given.forEach((name, value) -> all.put(name.toLowerCase(Locale.ROOT), value));
    SortedMap<String, String> wanted = parse(all, "ALTER COLLECTION").values;
    checkKept(collection, wanted, SCHEMA, null, "documents are validated as they are loaded");
    checkKept(collection, wanted, FULLTEXT, "true", "the word index is built during a load");
    checkKept(collection, wanted, VERSIONS, "true", "it decides how documents are stored");
    ALTERABLE.forEach(name -> transaction.setOption(collection.name(), name, wanted.get(name)));
  }

  private static void checkKept(
      StoredCollection collection,
      Map<String, String> wanted,
      String name,
      @Nullable String usual,
      String reason) {
    if (!Objects.equals(
        collection.options().getOrDefault(name, usual), wanted.getOrDefault(name, usual))) {
      throw new OxqlException(
          ErrorCode.BAD_OPTION,
          ("The option %s of %s cannot be changed, since %s. Create a collection with that option,"
                  + " and load the documents into it.")
              .formatted(name, collection.name(), reason));
    }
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
    String file = values.get(SCHEMA);
    return file == null ? Map.of() : CollectionSchema.read(file, watcher, work);
  }
}
