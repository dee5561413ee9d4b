package org.oxql.storage.ingest;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.DocumentBatch;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.Snapshot;
import org.oxql.storage.StoredCollection;
import org.oxql.storage.Transaction;
import org.oxql.storage.Work;
import org.oxql.storage.document.DocumentVersion;
import org.oxql.storage.index.StoredNode;
import org.oxql.storage.ingest.edit.Edit;
import org.oxql.storage.ingest.parse.DocumentFault;
import org.oxql.storage.ingest.parse.DocumentParser;
import org.oxql.storage.ingest.parse.ResourceFinder;
import org.oxql.storage.ingest.schema.CollectionSchema;
import org.oxql.storage.ingest.source.Input;
import org.oxql.storage.ingest.source.Spool;

/**
 * What one statement does to the documents of one collection. It takes effect at {@link #apply},
 * together, or not at all. Each document may be changed once.
 */
public final class DocumentChanges implements AutoCloseable {
  private final Snapshot before;
  private final StoredCollection collection;
  private final @Nullable CollectionSchema schema;
  private final DocumentBatch batch;
  private final Work work;
  private final DocumentParser parser = new DocumentParser();
  private final Set<String> touched = new HashSet<>();

  public DocumentChanges(
      Transaction transaction,
      String collection,
      String author,
      @Nullable String comment,
      Work work) {
    this.work = work;
    this.before = transaction.snapshot();
    try {
      StoredCollection found = before.collection(collection);
      if (found == null) {
        throw new OxqlException(
            ErrorCode.UNKNOWN_TABLE, "There is no collection " + collection + ".");
      }
      this.collection = found;
      this.schema = CollectionSchema.of(found);
      this.batch = transaction.batch(author, comment, work);
    } catch (RuntimeException e) {
      before.close();
      throw e;
    }
  }

  /** Stores a new document; its name must be free. */
  public DocumentVersion insert(String name, DocumentSource source) {
    if (name.isEmpty()) {
      throw new OxqlException(ErrorCode.BAD_VALUE, "A document's name cannot be empty.");
    }
    if (batch.current(collection.name(), name) != null || !touched.add(name)) {
      throw new OxqlException(
          ErrorCode.DUPLICATE_DOCUMENT,
          "The collection %s already has a document named %s. Choose another name, or UPDATE it."
              .formatted(collection.name(), name));
    }
    return store(name, "", source, source.finder());
  }

  /** Stores the next version of a current document, which may go on using that one's resources. */
  public DocumentVersion update(String name, DocumentSource source) {
    StoredNode current = collection.reader(work).document(name);
    if (current == null) {
      throw new OxqlException(
          ErrorCode.INVALID_STATEMENT,
          "The collection " + collection.name() + " has no document named " + name + ".");
    }
    touch(name);
    ResourceFinder finder = source.finder().orElse(new StoredResources(current));
    return store(name, current.document().origin(), source, finder);
  }

  /** Makes one new version from edits that all lie in one current document. */
  public DocumentVersion edit(List<Edit> edits) {
    StoredNode first = edits.get(0).node();
    StoredNode document = first.ancestorOn(first.reader().collection().summary().root());
    return update(document.document().name(), DocumentSource.edited(document, edits, work));
  }

  /** Deletes the current document with this name, and says whether there was one. */
  public boolean delete(String name) {
    touch(name);
    return batch.delete(collection.name(), name);
  }

  public void apply() {
    batch.apply();
  }

  private void touch(String name) {
    if (!touched.add(name)) {
      throw new OxqlException(
          ErrorCode.TOO_MANY_VALUES,
          "One statement cannot change the document " + name + " twice.");
    }
  }

  private DocumentVersion store(
      String name, String origin, DocumentSource source, ResourceFinder own) {
    work.check();
    String subject = "Cannot store " + name;
    ResourceFinder finder = schema == null ? own : own.orElse(schema.standIn());
    VersionWriter.Target target = new VersionWriter.Target(collection.name(), schema);
    try (Spool spool = new Spool()) {
      Input input = new Input(name, origin, source.content(spool), finder, 0);
      return requireNonNull(
          VersionWriter.store(
              batch,
              parser,
              input,
              source.settings(),
              (root, dtd) -> target,
              repair -> work.warn(repair.warning()),
              work));
    } catch (CharacterCodingException e) {
      throw new OxqlException(
          ErrorCode.BAD_ENCODING, subject + ": it holds a character that cannot be encoded.", e);
    } catch (IOException e) {
      throw DocumentFault.unreadable(e).about(subject);
    } catch (DocumentFault fault) {
      throw fault.about(subject);
    }
  }

  @Override
  public void close() {
    try (before) {
      batch.close();
    }
  }
}
