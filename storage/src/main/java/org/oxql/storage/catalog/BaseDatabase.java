package org.oxql.storage.catalog;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.oxql.storage.Database;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.Snapshot;
import org.oxql.storage.Work;
import org.oxql.storage.store.Blocks;

/** What every kind of handle can do from a snapshot alone. */
abstract class BaseDatabase implements Database {
  @Override
  public abstract StoreSnapshot snapshot();

  @Override
  public void backUp(Path folder) {
    try (StoreSnapshot snapshot = snapshot()) {
      Backup.write(snapshot.state(), snapshot.store().blocks(), folder);
    }
  }

  @Override
  public List<Problem> check(Snapshot snapshot, Work work) {
    StoreSnapshot checked = (StoreSnapshot) snapshot;
    // What is on disk is in question, not what was read from it earlier.
    checked.store().blocks().forgetCached();
    List<Problem> problems = new ArrayList<>();

    for (CollectionState collection : checked.state().collections().values()) {
      problems.addAll(new CollectionCheck(collection, work).run());
    }
    if (problems.isEmpty()) {
      problems.addAll(damageBehindCaches(checked.store().blocks()));
    }
    String loss = checked.store().lostCommits();
    if (loss != null) {
      problems.add(new Problem("", "commits", loss));
    }
    return problems;
  }

  /** RocksDB's cache cannot be emptied, and may have answered for a file that is damaged now. */
  private static List<Problem> damageBehindCaches(Blocks blocks) {
    try {
      blocks.verifyFiles();
      return List.of();
    } catch (OxqlException e) {
      if (e.code() != ErrorCode.DAMAGED) {
        throw e;
      }
      return List.of(new Problem("", "files", String.valueOf(e.getMessage())));
    }
  }

  static OxqlException readOnly() {
    return new OxqlException(
        ErrorCode.READ_ONLY, "The database was opened read-only, so nothing can be changed.");
  }

  static OxqlException closed() {
    return new OxqlException(ErrorCode.CLOSED, "The database is closed.");
  }
}
