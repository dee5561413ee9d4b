package org.oxql.storage.ingest;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.Snapshot;
import org.oxql.storage.StoredCollection;
import org.oxql.storage.Transaction;
import org.oxql.storage.document.Name;
import org.oxql.storage.ingest.parse.ResourceFinder;
import org.oxql.storage.ingest.schema.CollectionSchema;

/** The collections that one load writes to, which it creates as they are needed. */
final class LoadTargets {
  private static final Set<String> RESERVED = Set.of("main", "system");

  private final Transaction transaction;
  private final CollectionOptions options;
  private final Map<String, String> schemaProperties;
  private final VersionWriter.@Nullable Target only;
  private final Map<String, VersionWriter.Target> byRoot = new LinkedHashMap<>();
  private final Set<String> created = new HashSet<>();

  LoadTargets(Transaction transaction, LoadPlan plan) {
    this.transaction = transaction;
    this.options = plan.collectionOptions();
    this.schemaProperties = plan.schemaProperties();
    this.only = plan.into() == null ? null : open(plan.into());
  }

  VersionWriter.Target forRoot(String root) {
    return only != null ? only : byRoot.computeIfAbsent(root, absent -> open(nameFor(root)));
  }

  /** Adds the schema's DTD as a last resort, where it is known before any root element is. */
  ResourceFinder withStandIn(ResourceFinder finder) {
    CollectionSchema schema = only == null ? CollectionSchema.of(schemaProperties) : only.schema();
    return schema == null ? finder : finder.orElse(schema.standIn());
  }

  /** The collections that documents were meant for, in the order in which they were first met. */
  Set<String> touched() {
    Stream<VersionWriter.Target> all = only == null ? byRoot.values().stream() : Stream.of(only);
    return all.map(VersionWriter.Target::collection)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** Whether this load made the collection because of a root element. */
  boolean isAutomatic(String collection) {
    return only == null && created.contains(collection);
  }

  private VersionWriter.Target open(String name) {
    try (Snapshot now = transaction.snapshot()) {
      StoredCollection existing = now.collection(name);
      if (existing != null) {
        return new VersionWriter.Target(existing.name(), CollectionSchema.of(existing));
      }
    }
    options.create(transaction, name, schemaProperties);
    created.add(name);
    return new VersionWriter.Target(name, CollectionSchema.of(schemaProperties));
  }

  static String nameFor(String root) {
    String name = Name.identifier(Name.of(root, "").local());
    return name + (isReserved(name) ? "_" : "");
  }

  static boolean isReserved(String collection) {
    return RESERVED.contains(collection.toLowerCase(Locale.ROOT));
  }
}
