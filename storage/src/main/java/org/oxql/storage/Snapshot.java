package org.oxql.storage;

import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** An unchanging view of a database. It keeps what it sees on disk until it is closed. */
public interface Snapshot extends AutoCloseable {
  /** The collections in name order. */
  List<StoredCollection> collections();

  /** The collection of this name, ignoring case. */
  @Nullable StoredCollection collection(String name);

  /** What higher layers keep with the database, such as views. */
  SortedMap<String, String> properties();

  /** Equal in two snapshots within one JVM only if they show the same state of one database. */
  long generation();

  /** Another hold on the same state, to be closed on its own. */
  Snapshot retain();

  @Override
  void close();
}
