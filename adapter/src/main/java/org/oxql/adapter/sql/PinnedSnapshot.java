package org.oxql.adapter.sql;

import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.Snapshot;
import org.oxql.storage.Work;

/**
 * The one state that a serializable transaction reads until it writes, and what it has read of it.
 * If all that is unchanged when the transaction gets the writer's turn, then it might as well have
 * run wholly within its turn, and turns are serial.
 */
final class PinnedSnapshot implements Work.Reads, AutoCloseable {
  private final Snapshot pinned;
  private final Set<String> collections = new HashSet<>();
  private boolean readEverything;

  /** Takes over the snapshot. */
  PinnedSnapshot(Snapshot pinned) {
    this.pinned = pinned;
  }

  Snapshot retain() {
    return pinned.retain();
  }

  @Override
  public synchronized void add(@Nullable String collection) {
    if (collection == null) {
      readEverything = true;
    } else {
      collections.add(collection);
    }
  }

  /** Throws if what has been read is different in the latest committed state. */
  synchronized void checkUnchangedIn(Snapshot latest) {
    if (latest.generation() == pinned.generation()) {
      return;
    }
    for (String name : collections) {
      if (!Objects.equals(pinned.collection(name), latest.collection(name))) {
        throw conflict("the collection " + name);
      }
    }
    if (readEverything || !Views.all(pinned).equals(Views.all(latest))) {
      throw conflict("the database");
    }
  }

  private static OxqlException conflict(String what) {
    return new OxqlException(
        ErrorCode.SERIALIZATION_FAILURE,
        "Could not serialize access: another transaction has changed "
            + what
            + " since this one read it. Roll back and run the transaction again. To wait for other"
            + " writers instead, start it with SELECT ... FOR UPDATE.");
  }

  @Override
  public void close() {
    pinned.close();
  }
}
