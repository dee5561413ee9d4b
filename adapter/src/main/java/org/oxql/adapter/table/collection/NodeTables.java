package org.oxql.adapter.table.collection;

import static java.util.Objects.requireNonNull;
import static org.oxql.adapter.table.ColumnType.BIGINT;
import static org.oxql.adapter.table.ColumnType.INTEGER;
import static org.oxql.adapter.table.ColumnType.TIMESTAMP;
import static org.oxql.adapter.table.ColumnType.VARCHAR;
import static org.oxql.adapter.table.ColumnType.XML;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.table.ColumnDescription;
import org.oxql.adapter.table.ColumnType;
import org.oxql.adapter.table.collection.NodeTable.Column;
import org.oxql.adapter.table.mapping.InferredTable;
import org.oxql.adapter.table.mapping.ValueFormat;
import org.oxql.adapter.table.scan.DocumentKey;
import org.oxql.adapter.table.scan.Field;
import org.oxql.adapter.table.scan.TextField;
import org.oxql.storage.document.NodeKind;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.NodePath;
import org.oxql.storage.index.StoredNode;

/** The columns of the tables of documents, elements and attributes. */
public final class NodeTables {
  private static final Column DOCUMENT_ID =
      required(
          "doc_id",
          BIGINT,
          "The document's id, kept across versions.",
          (reader, path) -> DocumentKey.id(reader));
  private static final Column NAME =
      ofPath("name", VARCHAR, "The name as written.", path -> path.name().written());
  private static final Column NAMESPACE =
      optional(
          "namespace",
          VARCHAR,
          "The namespace URI, if there is one.",
          (reader, path) -> Field.constant(path, emptyToNull(path.name().namespace())));
  private static final Column PATH =
      ofPath("path", VARCHAR, "The path from the root, as written.", NodePath::toString);
  private static final Column NODE =
      required("this", XML, "The node itself.", (reader, path) -> Field.node(path));

  /** Unlike element_id, a position is never given to another node, so a stale one finds nothing. */
  private static final Column KEY =
      required(
          InferredTable.ID,
          BIGINT,
          "The row's key. It changes with each version of the document, and is not reused.",
          (reader, path) -> Field.position(path));

  private static final List<Column> DOCUMENT =
      List.of(
          DOCUMENT_ID,
          required(
              "name", VARCHAR, "The document's name.", (reader, path) -> DocumentKey.name(reader)),
          ofNode("version", INTEGER, "Counts from 1.", node -> node.document().version()),
          ofNode("root", VARCHAR, "The root element's name.", node -> node.document().root()),
          ofNode("bytes", BIGINT, "The size as it was given.", node -> node.document().bytes()),
          ofNode(
              "modified",
              TIMESTAMP,
              "When this version was stored, in UTC.",
              node -> node.document().modified().toEpochMilli()),
          NODE);

  private static final List<Column> ELEMENT =
      List.of(
          DOCUMENT_ID,
          ofNode(
              "element_id",
              BIGINT,
              "Counts in document order, with 1 for the root.",
              StoredNode::elementNumber),
          optional("parent_id", BIGINT, "The parent's element_id.", NodeTables::parentNumber),
          NAME,
          NAMESPACE,
          PATH,
          required(
              "node_id",
              VARCHAR,
              "The path written as type codes.",
              (reader, path) -> Field.constant(path, reader.collection().summary().nodeId(path))),
          required(
              "dewey",
              VARCHAR,
              "The places among element siblings, from the root down.",
              (reader, path) -> new DeweyField(path)),
          ofPath("depth", INTEGER, "1 for the root.", NodePath::depth),
          ofNode(
              "position",
              BIGINT,
              "The place among siblings of the same name, from 1.",
              StoredNode::sameNameNumber),
          optional(
              "text", VARCHAR, "The trimmed text; NULL for a pure container.", NodeTables::text),
          NODE,
          KEY);

  private static final List<Column> ATTRIBUTE =
      List.of(
          DOCUMENT_ID,
          required("element_id", BIGINT, "The element that has it.", NodeTables::parentNumber),
          NAME,
          NAMESPACE,
          PATH,
          required("text", VARCHAR, "The trimmed value.", NodeTables::text),
          NODE,
          KEY);

  private NodeTables() {}

  /** The documents of a collection, or of all for null. */
  public static NodeTable documents(String name, @Nullable String collection) {
    return new NodeTable(name, collection, NodeKind.DOCUMENT, DOCUMENT);
  }

  /** The elements of a collection, or of all for null. */
  public static NodeTable elements(String name, @Nullable String collection) {
    return new NodeTable(name, collection, NodeKind.ELEMENT, ELEMENT);
  }

  public static NodeTable attributes(String name, String collection) {
    return new NodeTable(name, collection, NodeKind.ATTRIBUTE, ATTRIBUTE);
  }

  private static @Nullable String emptyToNull(String text) {
    return text.isEmpty() ? null : text;
  }

  private static Field text(CollectionReader reader, NodePath path) {
    return new TextField(reader, path, ValueFormat.TEXT, /* isInferred= */ false);
  }

  private static Field parentNumber(CollectionReader reader, NodePath path) {
    NodePath parent = requireNonNull(path.parent());
    return parent.kind() == NodeKind.ELEMENT
        ? Field.of(parent, cursor -> cursor.node().elementNumber())
        : Field.constant(path, null);
  }

  private static Column ofPath(
      String name, ColumnType type, String remarks, Function<NodePath, Object> value) {
    return required(name, type, remarks, (reader, path) -> Field.constant(path, value.apply(path)));
  }

  private static Column ofNode(
      String name, ColumnType type, String remarks, Function<StoredNode, Object> value) {
    return required(
        name,
        type,
        remarks,
        (reader, path) -> Field.of(path, cursor -> value.apply(cursor.node())));
  }

  private static Column required(
      String name,
      ColumnType type,
      String remarks,
      BiFunction<CollectionReader, NodePath, Field> field) {
    return new Column(ColumnDescription.required(name, type, remarks), field);
  }

  private static Column optional(
      String name,
      ColumnType type,
      String remarks,
      BiFunction<CollectionReader, NodePath, Field> field) {
    return new Column(ColumnDescription.optional(name, type, remarks), field);
  }
}
