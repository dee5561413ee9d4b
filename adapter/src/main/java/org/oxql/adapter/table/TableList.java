package org.oxql.adapter.table;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.Catalogue;
import org.oxql.adapter.table.TableDescription.ForeignKey;
import org.oxql.adapter.table.TableDescription.Kind;
import org.oxql.adapter.table.collection.CollectionsTable;
import org.oxql.adapter.table.collection.DoubtsTable;
import org.oxql.adapter.table.collection.InferredRelation;
import org.oxql.adapter.table.collection.LoadErrorsTable;
import org.oxql.adapter.table.collection.MappingTable;
import org.oxql.adapter.table.collection.NodeTable;
import org.oxql.adapter.table.collection.NodeTables;
import org.oxql.adapter.table.collection.PathTable;
import org.oxql.adapter.table.collection.ResourceTable;
import org.oxql.adapter.table.collection.TypeReasonsTable;
import org.oxql.adapter.table.collection.VersionTable;
import org.oxql.adapter.table.collection.WordTable;
import org.oxql.adapter.table.mapping.InferredTable;
import org.oxql.adapter.table.mapping.Mapping;
import org.oxql.adapter.table.scan.Relation;
import org.oxql.storage.StoredCollection;

/** Makes the tables of one schema. */
final class TableList {
  /** Guesses, for the tables whose size only a scan can tell. */
  private static final int WORDS_PER_ELEMENT = 5;

  private static final int SYSTEM_ROWS = 100;

  private static final String DOCUMENT_ID = "doc_id";

  private final String schema;
  private final Kind kind;
  private final List<StoreTable> tables = new ArrayList<>();
  private @Nullable String collection;

  private TableList(String schema, Kind kind) {
    this.schema = schema;
    this.kind = kind;
  }

  /** The tables that each collection has, and those that span all collections. */
  static List<StoreTable> ofMain(List<StoredCollection> collections) {
    TableList list = new TableList(Catalogue.MAIN, Kind.COLLECTION);
    NodeTable documents = NodeTables.documents("PDocument", null);
    NodeTable elements = NodeTables.elements("PElement", null);
    long documentCount = collections.stream().mapToLong(documents::rowCount).sum();
    long elementCount = collections.stream().mapToLong(elements::rowCount).sum();
    list.addCounted(
        documents, "The documents of all collections.", documentCount, "collection", DOCUMENT_ID);
    list.addCounted(
        elements, "The elements of all collections.", elementCount, "collection", InferredTable.ID);
    collections.forEach(list::addCollectionTables);
    return list.tables;
  }

  private void addCollectionTables(StoredCollection source) {
    String name = source.name();
    collection = name;
    long documentCount = source.documentCount();
    NodeTable elements = NodeTables.elements(name + "_Element", name);
    NodeTable attributes = NodeTables.attributes(name + "_Attribute", name);
    long elementCount = elements.rowCount(source);
    addCounted(
        NodeTables.documents(name + "_Document", name),
        "One row for each current document.",
        documentCount,
        DOCUMENT_ID);
    addCounted(elements, "One row for each element.", elementCount, InferredTable.ID);
    addCounted(
        attributes, "One row for each attribute.", attributes.rowCount(source), InferredTable.ID);
    addCounted(
        new PathTable(name + "_Path", name),
        "One row for each distinct element or attribute path.",
        PathTable.entries(source.summary()).count());
    addUncounted(
        new WordTable(name + "_Word", name),
        "One row for each occurrence of a word in the text of an element.",
        elementCount * WORDS_PER_ELEMENT);
    addUncounted(
        new VersionTable(name + "_Version", name),
        "One row for each version of each document, deletions included.",
        documentCount,
        DOCUMENT_ID,
        "version");
    addUncounted(
        new ResourceTable(name + "_Resource", name),
        "One row for each DTD, schema, entity or image that a current document uses.",
        documentCount);
  }

  static List<StoreTable> ofSystem() {
    TableList list = new TableList(Catalogue.SYSTEM, Kind.SYSTEM);
    list.addUncounted(
        new CollectionsTable("system.collections"),
        "The collections, with their options, counts and sizes.",
        SYSTEM_ROWS,
        "name");
    list.addUncounted(
        new MappingTable("system.mapping"), "The source of each inferred column.", SYSTEM_ROWS);
    list.addUncounted(
        new DoubtsTable("system.doubts"),
        "Where the data allows two readings, and the cures.",
        SYSTEM_ROWS);
    list.addUncounted(
        new TypeReasonsTable("system.type_reasons"),
        "What has decided the type of each inferred column.",
        SYSTEM_ROWS);
    list.addUncounted(
        new LoadErrorsTable("system.load_errors"),
        "The files that the latest loads skipped.",
        SYSTEM_ROWS);
    return list.tables;
  }

  static StoreTable inferred(StoredCollection source, Mapping mapping, InferredTable table) {
    InferredRelation relation = new InferredRelation(source.name(), mapping, table);
    long count = NodeTable.nodeCount(source, table.paths());
    List<ForeignKey> parents =
        mapping.parentTables(table).stream()
            .map(
                each ->
                    new ForeignKey(InferredTable.PARENT_ID, source.name(), each, InferredTable.ID))
            .toList();
    TableDescription description =
        new TableDescription(
            source.name(),
            table.name(),
            Kind.INFERRED,
            source.name(),
            "One row for each " + table.location(),
            count,
            relation.shownColumns(),
            List.of(InferredTable.ID),
            parents);
    return new StoreTable(description, relation, (double) count, relation.expressions());
  }

  private void addCounted(Relation relation, String remarks, long rows, String... key) {
    tables.add(new StoreTable(describe(relation, remarks, rows, key), relation, (double) rows));
  }

  private void addUncounted(Relation relation, String remarks, long guess, String... key) {
    TableDescription description = describe(relation, remarks, TableDescription.UNKNOWN_COUNT, key);
    tables.add(new StoreTable(description, relation, (double) guess));
  }

  private TableDescription describe(Relation relation, String remarks, long rows, String... key) {
    String written = relation.toString();
    String name = kind == Kind.SYSTEM ? written.substring(schema.length() + 1) : written;
    return new TableDescription(
        schema, name, kind, collection, remarks, rows, relation.columns(), List.of(key), List.of());
  }
}
