package org.oxql.storage;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/**
 * One user's handle on a database, got from {@code org.oxql.storage.catalog.Databases}. Handles on
 * one folder share one store, which closes with the last of them. Safe for many threads.
 */
public interface Database extends AutoCloseable {
  /** The latest committed state. Never waits. */
  Snapshot snapshot();

  /** Starts the one writing transaction, waiting for its turn at most {@code patience}. */
  Transaction begin(Duration patience, Work work);

  boolean isReadOnly();

  /** One object for all handles that share a store, for keeping things beside it by weak key. */
  default Object identity() {
    return this;
  }

  /** Copies the committed state into an absent or empty folder, while others go on working. */
  void backUp(Path folder);

  /** Rebuilds indexes and statistics from the stored nodes and reports each difference. */
  List<Problem> check(Snapshot snapshot, Work work);

  /** Something that is not as it should be; {@code structure} says in which part of the store. */
  record Problem(String collection, String structure, String message) {}

  @Override
  void close();
}
