package org.oxql.storage.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.rocksdb.NativeLibraryLoader;
import org.rocksdb.RocksDB;

/**
 * Loads RocksDB's native library from a private temporary folder. A folder of its own lets several
 * class loaders and processes each have a copy, and deleting it at once leaves nothing to pile up.
 */
final class NativeLibrary {
  private static boolean loaded;

  private NativeLibrary() {}

  static synchronized void load() {
    if (loaded) {
      return;
    }
    try {
      Path folder = Files.createTempDirectory("oxql-native");
      // Windows cannot delete a loaded library, so there the attempt is repeated at exit.
      folder.toFile().deleteOnExit();
      try {
        NativeLibraryLoader.getInstance().loadLibrary(folder.toString());
        RocksDB.loadLibrary();
      } finally {
        Folders.deleteQuietly(folder);
      }
      loaded = true;
    } catch (IOException | RuntimeException | LinkageError e) {
      throw new OxqlException(
          ErrorCode.CANNOT_OPEN,
          ("Cannot load RocksDB's native library on %s (%s): %s. It needs Linux with glibc, macOS"
                  + " or Windows, and a temporary folder (java.io.tmpdir) that may hold programs.")
              .formatted(
                  System.getProperty("os.name"), System.getProperty("os.arch"), e.getMessage()),
          e);
    }
  }
}
