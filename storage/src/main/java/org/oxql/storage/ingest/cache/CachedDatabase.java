package org.oxql.storage.ingest.cache;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.oxql.storage.Database;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.Snapshot;
import org.oxql.storage.Transaction;
import org.oxql.storage.Work;

/** One generation of a cache, open for reading. */
final class CachedDatabase implements Database {
  private final Database database;
  private final Runnable release;
  private final AtomicBoolean closed = new AtomicBoolean();

  CachedDatabase(Database database, Runnable release) {
    this.database = database;
    this.release = release;
  }

  @Override
  public Snapshot snapshot() {
    return database.snapshot();
  }

  @Override
  public Transaction begin(Duration patience, Work work) {
    throw new OxqlException(
        ErrorCode.READ_ONLY,
        "A files: connection is read-only. Edit the files and connect again, or LOAD them into a"
            + " database, jdbc:oxql:<folder>, and change them there.");
  }

  @Override
  public boolean isReadOnly() {
    return true;
  }

  @Override
  public void backUp(Path folder) {
    database.backUp(folder);
  }

  @Override
  public List<Problem> check(Snapshot snapshot, Work work) {
    return database.check(snapshot, work);
  }

  @Override
  public void close() {
    if (!closed.getAndSet(true)) {
      try {
        database.close();
      } finally {
        release.run();
      }
    }
  }
}
