package org.oxql.adapter.table.collection;

import static org.oxql.adapter.table.ColumnType.BIGINT;
import static org.oxql.adapter.table.ColumnType.BLOB;
import static org.oxql.adapter.table.ColumnType.VARCHAR;

import com.google.common.collect.Iterators;
import java.io.IOException;
import java.io.InputStream;
import java.util.Iterator;
import java.util.List;
import org.apache.calcite.avatica.util.ByteString;
import org.oxql.adapter.Column;
import org.oxql.adapter.sql.Execution;
import org.oxql.adapter.table.scan.ComputedRelation;
import org.oxql.adapter.table.scan.Condition;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.document.DocumentVersion;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.StoredNode;

/** The DTDs, schemas, entities and images that current documents use. */
public final class ResourceTable extends ComputedRelation<ResourceTable.Use> {
  private static final List<Column<Use>> COLUMNS =
      List.of(
          required("doc_id", BIGINT, "The document that uses it.", Use::documentId),
          required("name", VARCHAR, "As the document refers to it.", use -> use.resource().name()),
          required("media_type", VARCHAR, "Such as image/png.", use -> use.resource().mediaType()),
          required("content", BLOB, "The bytes.", Use::content));

  private final String collection;

  /** One document's use of one resource. */
  public record Use(CollectionReader reader, long documentId, DocumentVersion.Resource resource) {
    ByteString content() {
      try (InputStream bytes = reader.resource(resource)) {
        return new ByteString(bytes.readAllBytes());
      } catch (IOException e) {
        throw new OxqlException(
            ErrorCode.INPUT_OUTPUT,
            "Cannot read the stored resource " + resource.name() + ": " + e.getMessage(),
            e);
      }
    }
  }

  public ResourceTable(String name, String collection) {
    super(name, COLUMNS);
    this.collection = collection;
  }

  @Override
  protected Iterator<Use> items(Execution execution, Condition condition) {
    CollectionReader reader = execution.reader(collection);
    Iterator<DocumentVersion> documents =
        Iterators.transform(
            Nodes.of(reader, reader.collection().summary().root()), StoredNode::document);
    return Iterators.concat(
        Iterators.transform(
            documents,
            document ->
                Iterators.transform(
                    document.resources().iterator(),
                    used -> new Use(reader, document.id(), used))));
  }

  @Override
  public List<String> access(Execution execution, Condition condition, List<Integer> wanted) {
    return List.of("all documents");
  }
}
