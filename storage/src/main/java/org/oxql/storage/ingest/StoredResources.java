package org.oxql.storage.ingest;

import com.google.common.io.ByteSource;
import java.util.HashMap;
import java.util.Map;
import org.oxql.storage.document.DocumentVersion;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.StoredNode;
import org.oxql.storage.ingest.parse.Lookup;
import org.oxql.storage.ingest.parse.Reference;
import org.oxql.storage.ingest.parse.ResourceFinder;
import org.oxql.storage.ingest.source.Contents;

/** Finds what a document refers to among the resources of a stored version, and nowhere else. */
public final class StoredResources implements ResourceFinder {
  private final CollectionReader reader;
  private final Map<String, DocumentVersion.Resource> byName = new HashMap<>();

  public StoredResources(StoredNode node) {
    reader = node.reader();
    node.document().resources().forEach(resource -> byName.put(resource.name(), resource));
  }

  /** The bytes of the version that {@code node} belongs to. */
  public static ByteSource originalOf(StoredNode node) {
    return Contents.of(() -> node.reader().original(node));
  }

  @Override
  public Lookup find(Reference reference) {
    DocumentVersion.Resource resource = byName.get(reference.name());
    return resource == null
        ? Lookup.failed("is not stored with the document")
        : reference.storedAt(
            resource.digest().toString(), Contents.of(() -> reader.resource(resource)));
  }
}
