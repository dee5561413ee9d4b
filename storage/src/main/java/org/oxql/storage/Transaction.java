package org.oxql.storage;

import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The right to write. Used by one thread at a time; closing it without a commit rolls it back. */
public interface Transaction extends AutoCloseable {
  /** The state so far, this transaction's own changes included. The caller closes it. */
  Snapshot snapshot();

  /** Runs {@code action} and, if it throws, undoes what it changed. Calls may nest. */
  <T> T atomically(Supplier<T> action);

  /** Undoes the changes since {@code earlier}, which {@link #snapshot} gave and is still open. */
  void rollBackTo(Snapshot earlier);

  void createCollection(String name, Map<String, String> options);

  void dropCollection(String name);

  /** Sets a property of the database; null removes it. */
  void setProperty(String key, @Nullable String value);

  /** Sets a property of a collection; null removes it. */
  void setProperty(String collection, String key, @Nullable String value);

  /** Sets an option that decides how a collection is read, not stored; null removes it. */
  void setOption(String collection, String name, @Nullable String value);

  /** Starts changing documents. One batch is open at a time. */
  DocumentBatch batch(String author, @Nullable String comment, Work work);

  /** Drops old versions and deleted documents, and returns how many versions went. */
  long purge(String collection, Work work);

  /** Publishes the changes, on disk before it returns, and ends the transaction. */
  void commit();

  @Override
  void close();
}
