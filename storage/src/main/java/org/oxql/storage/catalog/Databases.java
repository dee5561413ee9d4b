package org.oxql.storage.catalog;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.Database;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.Work;
import org.oxql.storage.store.Failures;
import org.oxql.storage.store.Folders;

/** Opens databases. One process has one writing store for each folder, whoever asks for it. */
public final class Databases {
  /** The open stores by real path, or by name for temporary ones; guarded by the class. */
  private static final Map<Object, Shared> OPEN = new HashMap<>();

  private static @Nullable Thread exitHook;

  private Databases() {}

  private static final class Shared {
    final Store store;
    int handles;

    Shared(Store store) {
      this.store = store;
    }
  }

  /** Whether the folder holds a database, of whatever format. */
  public static boolean isDatabase(Path folder) {
    return DatabaseFolder.isDatabase(folder);
  }

  /** Opens a database for reading and writing, creating it if the folder is absent or empty. */
  public static Database open(Path folder) {
    return open(folder, false, new Work());
  }

  /** With {@code salvage}, one that has lost commits goes on without them, and warns of it. */
  public static Database open(Path folder, boolean salvage, Work work) {
    return openForWriting(folder, Store.Kind.DURABLE, salvage, work);
  }

  /** Like {@link #open(Path)}, for a database that can be made again. */
  public static Database openCache(Path folder) {
    return openForWriting(folder, Store.Kind.CACHE, false, new Work());
  }

  private static synchronized Database openForWriting(
      Path folder, Store.Kind kind, boolean salvage, Work work) {
    try {
      if (!isDatabase(folder) && !Folders.isAbsentOrEmpty(folder) && !isDatabase(folder)) {
        throw DatabaseFolder.notADatabase(folder);
      }
      Folders.createDurably(folder);
      Path real = folder.toRealPath();
      Shared shared = OPEN.get(real);
      return handle(
          real, shared == null ? new Shared(Store.open(real, kind, salvage, work)) : shared, false);
    } catch (IOException e) {
      throw cannotOpen(folder, e);
    }
  }

  /** Opens an existing database without taking its lock, so that it works beside any writer. */
  public static Database openReadOnly(Path folder) {
    return openReadOnly(folder, false, new Work());
  }

  /** With {@code salvage}, one that has lost commits or files shows the rest, and warns of it. */
  public static synchronized Database openReadOnly(Path folder, boolean salvage, Work work) {
    if (!DatabaseFolder.isComplete(folder)) {
      throw DatabaseFolder.notADatabase(folder);
    }
    try {
      Path real = folder.toRealPath();
      Shared shared = OPEN.get(real);
      return shared == null
          ? new FollowingDatabase(real, salvage, work)
          : handle(real, shared, true);
    } catch (IOException e) {
      throw cannotOpen(folder, e);
    }
  }

  /** Opens a database that goes with its last handle. Handles of one name share one. */
  public static synchronized Database temporary(@Nullable String sharedName) {
    Object key = sharedName == null ? new Object() : sharedName;
    Shared shared = OPEN.get(key);
    if (shared == null) {
      try {
        Path folder = Files.createTempDirectory("oxql");
        shared = new Shared(Store.open(folder, Store.Kind.TEMPORARY, false, new Work()));
      } catch (IOException e) {
        throw cannotOpen(Path.of(System.getProperty("java.io.tmpdir")), e);
      }
    }
    return handle(key, shared, false);
  }

  static OxqlException cannotOpen(Path folder, IOException cause) {
    return new OxqlException(
        ErrorCode.CANNOT_OPEN,
        String.valueOf(Failures.inputOutput(folder, cause).getMessage()),
        cause);
  }

  private static Database handle(Object key, Shared shared, boolean readOnly) {
    OPEN.put(key, shared);
    shared.handles++;
    updateExitHook();
    return new SharedDatabase(shared.store, readOnly, () -> release(key, shared));
  }

  private static synchronized void release(Object key, Shared shared) {
    if (--shared.handles == 0) {
      OPEN.remove(key);
      updateExitHook();
      shared.store.close();
    }
  }

  /** The hook exists only while it has work, since it would keep a class loader from unloading. */
  private static void updateExitHook() {
    boolean needed = OPEN.keySet().stream().anyMatch(key -> !(key instanceof Path));
    try {
      if (needed && exitHook == null) {
        exitHook = new Thread(Databases::deleteTemporaryFolders, "oxql-exit");
        Runtime.getRuntime().addShutdownHook(exitHook);
      } else if (!needed && exitHook != null) {
        Runtime.getRuntime().removeShutdownHook(exitHook);
        exitHook = null;
      }
    } catch (IllegalStateException alreadyExiting) {
      // Hooks can no longer change, and closing deletes the folder all the same.
    }
  }

  private static synchronized void deleteTemporaryFolders() {
    OPEN.forEach(
        (key, shared) -> {
          if (!(key instanceof Path)) {
            Folders.deleteQuietly(shared.store.folder());
          }
        });
  }
}
