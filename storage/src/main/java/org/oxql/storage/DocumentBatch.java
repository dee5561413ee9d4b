package org.oxql.storage;

import org.jspecify.annotations.Nullable;
import org.oxql.storage.document.DocumentVersion;

/**
 * Changes to documents that take effect in their transaction together, at {@link #apply}, or not at
 * all. Collections may be created while a batch is open. A batch touches each name once.
 */
public interface DocumentBatch extends AutoCloseable {
  /** The version of this name that was current when the batch began. */
  @Nullable DocumentVersion current(String collection, String name);

  /**
   * Starts the next version of the document with this name, or a new document. The writer must be
   * finished or abandoned before the next one starts.
   *
   * @param origin where the bytes come from, such as a file's real path; empty for a value
   */
  DocumentWriter write(String collection, String name, String origin);

  /** Deletes the current document with this name, and says whether there was one. */
  boolean delete(String collection, String name);

  void apply();

  @Override
  void close();
}
