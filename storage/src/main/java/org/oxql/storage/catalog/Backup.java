package org.oxql.storage.catalog;

import java.io.IOException;
import java.nio.file.Path;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.store.Blocks;
import org.oxql.storage.store.Failures;
import org.oxql.storage.store.Folders;
import org.oxql.storage.store.KeyValueStore;

/** Copies one state into a new database, block by block, which verifies every checksum. */
final class Backup {
  private Backup() {}

  static void write(CatalogState state, Blocks source, Path folder) {
    try {
      if (!Folders.isAbsentOrEmpty(folder)) {
        throw new OxqlException(
            ErrorCode.FILE_EXISTS,
            "Cannot back up to " + folder + ": it is not an empty folder. Name a new one.");
      }
      Folders.createDurably(folder);
      copy(state, source, folder);
      // Restored over its original, this receipt replaces one that names later commits.
      try (Receipt.Writer receipts = new Receipt.Writer(folder, true)) {
        receipts.write(Receipt.of(Commit.NONE, state));
        receipts.sync();
      }
      // Until this last step the folder is no database, so half a backup never passes for one.
      DatabaseFolder.markComplete(folder, true);
    } catch (IOException e) {
      throw Failures.inputOutput(folder, e);
    }
  }

  private static void copy(CatalogState state, Blocks source, Path folder) {
    try (KeyValueStore entries = KeyValueStore.open(folder, KeyValueStore.Mode.CREATE)) {
      Blocks target = new Blocks(entries);
      state.extents().forEach(extent -> source.copy(extent, target));
      entries.write(CatalogWriter.difference(CatalogState.empty(), state), true);
      entries.shortenLog();
    } catch (OxqlException e) {
      Folders.deleteQuietly(KeyValueStore.dataFolder(folder));
      throw e;
    }
  }
}
