package org.oxql.storage;

import java.util.SortedMap;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.PathSummary;

/** A collection as one snapshot sees it. Immutable; a change gives a new instance. */
public interface StoredCollection {
  /** The option that, set to {@code false}, leaves out the word index. */
  String FULLTEXT = "fulltext";

  /** The option that, set to {@code false}, keeps only current versions. */
  String VERSIONS = "versions";

  /** The option that says what shapes the tables: {@code data} or {@code schema}. */
  String TABLES = "tables";

  /** The option that says how columns are typed: {@code infer}, {@code text} or {@code rich}. */
  String TYPES = "types";

  /** The option that holds the language tag, such as {@code de-DE}, of numbers and dates. */
  String LOCALE = "locale";

  /** The option that holds the texts that stand for NULL, parted by {@code |}. */
  String NULLS = "nulls";

  /** The option that says how columns are named: {@code full} or {@code short}. */
  String NAMES = "names";

  /** The option that, set to {@code ignore} and not {@code respect}, matches by local name. */
  String NAMESPACES = "namespaces";

  String name();

  /** The options that were given to it. One that is absent has its default. */
  SortedMap<String, String> options();

  /** What higher layers keep with the collection, such as its schema and its column names. */
  SortedMap<String, String> properties();

  PathSummary summary();

  /** The number of current documents. */
  long documentCount();

  /** The size of the current documents as they were given. */
  long originalBytes();

  /** An estimate of the space taken on disk, old versions included. */
  long storedBytes();

  int segmentCount();

  /** A reader for one thread, which charges what it fetches to {@code work}. Cheap to make. */
  CollectionReader reader(Work work);

  default boolean hasWordIndex() {
    return !"false".equals(options().get(FULLTEXT));
  }

  default boolean keepsVersions() {
    return !"false".equals(options().get(VERSIONS));
  }

  default boolean ignoresNamespaces() {
    return "ignore".equals(options().get(NAMESPACES));
  }
}
