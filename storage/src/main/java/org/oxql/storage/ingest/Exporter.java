package org.oxql.storage.ingest;

import com.google.common.hash.HashCode;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.StoredCollection;
import org.oxql.storage.Work;
import org.oxql.storage.document.DocumentVersion;
import org.oxql.storage.index.CollectionReader;
import org.oxql.storage.index.ColumnCursor;
import org.oxql.storage.index.PostingCursor;
import org.oxql.storage.index.StoredNode;
import org.oxql.storage.ingest.parse.DocumentFault;
import org.oxql.storage.ingest.parse.Reference;
import org.oxql.storage.ingest.source.Compression;
import org.oxql.storage.ingest.source.Contents;
import org.oxql.storage.ingest.source.FileNames;

/** Writes the current documents of a collection to a folder, with their resources. */
public final class Exporter {
  private final CollectionReader reader;
  private final ExportFolder folder;
  private final Work work;

  /** The digest of what has been written to each path. */
  private final Map<String, HashCode> written = new HashMap<>();

  private Exporter(CollectionReader reader, ExportFolder folder, Work work) {
    this.reader = reader;
    this.folder = folder;
    this.work = work;
  }

  /**
   * Writes each document's stored bytes under its name, compressed again if the name says so. Files
   * of the same names are replaced, and nothing is written outside the folder.
   *
   * @return the number of documents
   */
  public static long export(StoredCollection collection, String folder, Work work) {
    try {
      ExportFolder target = new ExportFolder(FileNames.path(folder));
      return new Exporter(collection.reader(work), target, work).run();
    } catch (IOException e) {
      throw new OxqlException(
          ErrorCode.INPUT_OUTPUT,
          "Cannot export to '" + folder + "': " + DocumentFault.explain(e) + ".",
          e);
    }
  }

  /** Documents come first, so that no resource can take a document's name. */
  private long run() throws IOException {
    Map<String, List<DocumentVersion.Resource>> resources = new LinkedHashMap<>();
    long count = 0;
    ColumnCursor documents = reader.column(reader.collection().summary().root());
    for (; documents.next() != PostingCursor.END; count++) {
      work.check();
      StoredNode document = documents.node();
      String path = writeDocument(document);
      if (!document.document().resources().isEmpty()) {
        resources.put(path, document.document().resources());
      }
    }
    for (Map.Entry<String, List<DocumentVersion.Resource>> user : resources.entrySet()) {
      for (DocumentVersion.Resource resource : user.getValue()) {
        work.check();
        writeResource(user.getKey(), resource);
      }
    }
    return count;
  }

  private String writeDocument(StoredNode document) throws IOException {
    String name = document.document().name();
    String path = folder.claim(name);
    if (!path.equals(name)) {
      work.warn(
          "The document " + name + " cannot have that file name, and is written as " + path + ".");
    }
    folder.write(path, Compression.byName(path), StoredResources.originalOf(document));
    written.put(path, document.document().digest());
    return path;
  }

  private void writeResource(String documentPath, DocumentVersion.Resource resource)
      throws IOException {
    String wanted = Reference.resolve(documentPath, Reference.asPath(resource.name()));
    boolean fits = Reference.isRelative(wanted) && !wanted.startsWith("../");
    if (!fits) {
      // Loading looks beside a document for a DTD or schema that it names by a URL.
      wanted = Reference.resolve(documentPath, "./" + Reference.fileName(wanted));
    }
    if (resource.digest().equals(written.get(wanted))) {
      return;
    }
    String path = folder.claim(wanted);
    if (!path.equals(wanted) || (!fits && Reference.isRelative(resource.name()))) {
      work.warn(
          "%s refers to %s, which cannot be put there and is written as %s."
              .formatted(documentPath, resource.name(), path));
    }
    folder.write(path, null, Contents.of(() -> reader.resource(resource)));
    written.put(path, resource.digest());
  }
}
