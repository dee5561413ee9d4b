package org.oxql.adapter.table.collection;

import static org.oxql.adapter.table.ColumnType.BIGINT;
import static org.oxql.adapter.table.ColumnType.BOOLEAN;
import static org.oxql.adapter.table.ColumnType.INTEGER;
import static org.oxql.adapter.table.ColumnType.VARCHAR;

import java.util.Iterator;
import java.util.List;
import org.oxql.adapter.Column;
import org.oxql.adapter.sql.Execution;
import org.oxql.adapter.table.scan.ComputedRelation;
import org.oxql.adapter.table.scan.Condition;
import org.oxql.storage.StoredCollection;
import org.oxql.storage.document.NodeKind;

/** {@code system.collections}: each collection with its options, counts and sizes. */
public final class CollectionsTable extends ComputedRelation<StoredCollection> {
  private static final List<Column<StoredCollection>> COLUMNS =
      List.of(
          required("name", VARCHAR, "The collection's name.", StoredCollection::name),
          required("documents", BIGINT, "Current documents.", StoredCollection::documentCount),
          required("elements", BIGINT, "Their elements.", each -> count(each, NodeKind.ELEMENT)),
          required(
              "attributes", BIGINT, "Their attributes.", each -> count(each, NodeKind.ATTRIBUTE)),
          required(
              "paths",
              BIGINT,
              "Their distinct element and attribute paths.",
              each -> PathTable.entries(each.summary()).count()),
          required("bytes", BIGINT, "Their size as given.", StoredCollection::originalBytes),
          required(
              "stored_bytes",
              BIGINT,
              "About the space on disk, old versions included.",
              StoredCollection::storedBytes),
          required(
              "segments", INTEGER, "The parts it is stored in.", StoredCollection::segmentCount),
          option("schema"),
          required("fulltext", BOOLEAN, "The option fulltext.", StoredCollection::hasWordIndex),
          required("versions", BOOLEAN, "The option versions.", StoredCollection::keepsVersions),
          option(StoredCollection.TABLES, "data"),
          option(StoredCollection.TYPES, "infer"),
          option(StoredCollection.LOCALE),
          option(StoredCollection.NULLS),
          option(StoredCollection.NAMES, "full"),
          option(StoredCollection.NAMESPACES, "respect"));

  public CollectionsTable(String name) {
    super(name, COLUMNS);
  }

  private static Column<StoredCollection> option(String name) {
    return optional(name, VARCHAR, "The option " + name + ".", each -> each.options().get(name));
  }

  private static Column<StoredCollection> option(String name, String fallback) {
    return required(
        name,
        VARCHAR,
        "The option " + name + ".",
        each -> each.options().getOrDefault(name, fallback));
  }

  private static long count(StoredCollection collection, NodeKind kind) {
    return NodeTable.nodeCount(collection, NodeTable.livePaths(collection, kind));
  }

  @Override
  protected Iterator<StoredCollection> items(Execution execution, Condition condition) {
    return execution.snapshot().collections().iterator();
  }
}
