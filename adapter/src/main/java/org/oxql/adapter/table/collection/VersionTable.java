package org.oxql.adapter.table.collection;

import static org.oxql.adapter.table.ColumnType.BIGINT;
import static org.oxql.adapter.table.ColumnType.BOOLEAN;
import static org.oxql.adapter.table.ColumnType.INTEGER;
import static org.oxql.adapter.table.ColumnType.TIMESTAMP;
import static org.oxql.adapter.table.ColumnType.VARCHAR;
import static org.oxql.adapter.table.ColumnType.XML;

import java.util.Iterator;
import java.util.List;
import org.oxql.adapter.Column;
import org.oxql.adapter.XmlValue;
import org.oxql.adapter.sql.Execution;
import org.oxql.adapter.table.scan.ComputedRelation;
import org.oxql.adapter.table.scan.Condition;
import org.oxql.storage.index.StoredNode;

/** Every kept version of every document, oldest first. */
public final class VersionTable extends ComputedRelation<StoredNode> {
  private static final List<Column<StoredNode>> COLUMNS =
      List.of(
          required("doc_id", BIGINT, "The document's id.", node -> node.document().id()),
          required("name", VARCHAR, "The document's name.", node -> node.document().name()),
          required("version", INTEGER, "Counts from 1.", node -> node.document().version()),
          required("author", VARCHAR, "Who stored it.", node -> node.document().author()),
          required(
              "modified",
              TIMESTAMP,
              "When it was stored, in UTC.",
              node -> node.document().modified().toEpochMilli()),
          optional("comment", VARCHAR, "Why it was stored.", node -> node.document().comment()),
          required(
              "removed", BOOLEAN, "Whether it is a deletion.", node -> node.document().removed()),
          optional(
              "this",
              XML,
              "The document as it was; NULL for a deletion.",
              node -> node.document().removed() ? null : XmlValue.of(node)));

  private final String collection;

  public VersionTable(String name, String collection) {
    super(name, COLUMNS);
    this.collection = collection;
  }

  @Override
  protected Iterator<StoredNode> items(Execution execution, Condition condition) {
    return execution.reader(collection).versions();
  }

  @Override
  public List<String> access(Execution execution, Condition condition, List<Integer> wanted) {
    return List.of("all versions");
  }
}
