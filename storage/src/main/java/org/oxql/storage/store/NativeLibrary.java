package org.oxql.storage.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.rocksdb.NativeLibraryLoader;
import org.rocksdb.RocksDB;

/**
 * Loads RocksDB's native library from a private temporary folder. A folder of its own lets several
 * class loaders and processes each have a copy, and deleting it at once leaves nothing to pile up.
 * Windows cannot delete a library while its process lives, so there the next process does it.
 */
final class NativeLibrary {
  private static final String PREFIX = "oxql-native";

  /** A younger folder may belong to a process that is about to load its library. */
  private static final Duration TIME_TO_LOAD = Duration.ofMinutes(10);

  private static boolean loaded;

  private NativeLibrary() {}

  static synchronized void load() {
    if (loaded) {
      return;
    }
    try {
      Path folder = Files.createTempDirectory(PREFIX);
      deleteLeftovers(requireNonNull(folder.getParent()));
      try {
        NativeLibraryLoader.getInstance().loadLibrary(folder.toString());
        RocksDB.loadLibrary();
      } finally {
        Folders.deleteQuietly(folder);
        // If it is still there, this tells the next process that it need not wait.
        folder.toFile().setLastModified(0);
      }
      loaded = true;
    } catch (IOException | RuntimeException | LinkageError e) {
      throw new OxqlException(
          ErrorCode.CANNOT_OPEN,
          ("Cannot load RocksDB's native library on %s (%s): %s. It needs Linux with glibc, macOS"
                  + " or Windows with Microsoft's Visual C++ Redistributable (x64), and a temporary"
                  + " folder (java.io.tmpdir) that may hold programs.")
              .formatted(
                  System.getProperty("os.name"), System.getProperty("os.arch"), e.getMessage()),
          e);
    }
  }

  private static void deleteLeftovers(Path temporary) {
    long latest = Instant.now().minus(TIME_TO_LOAD).toEpochMilli();
    try (DirectoryStream<Path> folders = Files.newDirectoryStream(temporary, PREFIX + "[0-9]*")) {
      for (Path folder : folders) {
        if (Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)
            && folder.toFile().lastModified() < latest) {
          Folders.deleteQuietly(folder);
        }
      }
    } catch (IOException | DirectoryIteratorException notListable) {
      // Leftovers only take up room.
    }
  }
}
