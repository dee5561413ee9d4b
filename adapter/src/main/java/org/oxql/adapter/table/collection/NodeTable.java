package org.oxql.adapter.table.collection;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.sql.Execution;
import org.oxql.adapter.table.ColumnDescription;
import org.oxql.adapter.table.ColumnType;
import org.oxql.adapter.table.scan.Field;
import org.oxql.adapter.table.scan.NodeRelation;
import org.oxql.adapter.table.scan.NodeSet;
import org.oxql.storage.StoredCollection;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.PathSummary;

/** A table whose rows are the nodes of some paths, in one collection or in all. */
public final class NodeTable implements NodeRelation {
  private static final ColumnDescription COLLECTION =
      ColumnDescription.required("collection", ColumnType.VARCHAR, "The collection's name.");

  private final String name;
  private final @Nullable String collection;
  private final NodeKind kind;
  private final List<Column> columns = new ArrayList<>();

  /** A column, and how to make its field for the rows of a path. */
  record Column(
      ColumnDescription description, BiFunction<CollectionReader, NodePath, Field> field) {}

  /** Without a collection, the table spans them all and has a first column that names each. */
  NodeTable(String name, @Nullable String collection, NodeKind kind, List<Column> columns) {
    this.name = name;
    this.collection = collection;
    this.kind = kind;
    if (collection == null) {
      this.columns.add(
          new Column(
              COLLECTION, (reader, path) -> Field.constant(path, reader.collection().name())));
    }
    this.columns.addAll(columns);
  }

  /** The paths of a kind that have nodes. */
  static List<NodePath> livePaths(StoredCollection collection, NodeKind kind) {
    PathSummary summary = collection.summary();
    if (kind == NodeKind.DOCUMENT) {
      return collection.documentCount() > 0 ? List.of(summary.root()) : List.of();
    }
    List<NodePath> live = new ArrayList<>();
    for (NodePath path : summary.paths()) {
      if (path.kind() == kind && summary.statistics(path).count() > 0) {
        live.add(path);
      }
    }
    return live;
  }

  /** The number of rows that a collection gives. */
  public long rowCount(StoredCollection source) {
    return kind == NodeKind.DOCUMENT
        ? source.documentCount()
        : nodeCount(source, livePaths(source, kind));
  }

  /** The number of nodes on some paths. */
  public static long nodeCount(StoredCollection collection, List<NodePath> paths) {
    return paths.stream().mapToLong(path -> collection.summary().statistics(path).count()).sum();
  }

  @Override
  public List<ColumnDescription> columns() {
    return Lists.transform(columns, Column::description);
  }

  @Override
  public Optional<String> collection() {
    return Optional.ofNullable(collection);
  }

  @Override
  public Optional<Key> identifies(int column) {
    return kind == NodeKind.DOCUMENT ? documentKey(column) : Optional.empty();
  }

  @Override
  public Optional<Key> refersTo(int column) {
    return kind == NodeKind.DOCUMENT ? Optional.empty() : documentKey(column);
  }

  private Optional<Key> documentKey(int column) {
    return collection != null && column == 0 ? Optional.of(Key.DOCUMENT) : Optional.empty();
  }

  @Override
  public List<NodeSet> bind(Execution execution) {
    if (collection != null) {
      return List.of(new Rows(execution.reader(collection)));
    }
    return execution.snapshot().collections().stream()
        .<NodeSet>map(each -> new Rows(execution.reader(each.name())))
        .toList();
  }

  @Override
  public String toString() {
    return name;
  }

  private final class Rows implements NodeSet {
    private final CollectionReader reader;

    Rows(CollectionReader reader) {
      this.reader = reader;
    }

    @Override
    public CollectionReader reader() {
      return reader;
    }

    @Override
    public List<NodePath> paths() {
      return livePaths(reader.collection(), kind);
    }

    @Override
    public Field field(int column, NodePath path) {
      return columns.get(column).field().apply(reader, path);
    }
  }
}
