package org.oxql.storage.ingest.cache;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.ingest.source.FileNames;

/** Finds and makes a cache folder that only the present user can read. */
final class CacheLocation {
  private static final Set<PosixFilePermission> PRIVATE =
      PosixFilePermissions.fromString("rwx------");

  private CacheLocation() {}

  /** The real path of the folder {@code name} in the given cache, or else in the user's own. */
  static Path prepare(@Nullable Path cache, String name) throws IOException {
    if (cache != null) {
      return makePrivate(cache.toAbsolutePath().resolve(name));
    }
    try {
      return makePrivate(usual().resolve("oxql").resolve(name));
    } catch (IOException noHome) {
      // Containers and services often have no home folder that can be written.
      return makePrivate(FileNames.path(System.getProperty("java.io.tmpdir")).resolve(name));
    }
  }

  private static Path usual() throws IOException {
    String system = System.getProperty("os.name");
    String chosen = System.getenv(system.startsWith("Windows") ? "LOCALAPPDATA" : "XDG_CACHE_HOME");
    if (chosen != null && !chosen.isEmpty()) {
      return FileNames.path(chosen);
    }
    Path home = FileNames.path("~");
    if (!Files.isDirectory(home)) {
      throw new NoSuchFileException(home.toString());
    }
    return home.resolve(system.startsWith("Mac") ? "Library/Caches" : ".cache");
  }

  private static Path makePrivate(Path folder) throws IOException {
    if (!folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      return Files.createDirectories(folder).toRealPath();
    }
    if (Files.isRegularFile(folder, LinkOption.NOFOLLOW_LINKS)) {
      Files.delete(folder);
    }
    Path parent = requireNonNull(folder.getParent());
    Files.createDirectories(
        (Files.exists(parent) ? parent.toRealPath() : parent).resolve(folder.getFileName()),
        PosixFilePermissions.asFileAttribute(PRIVATE));
    Path probe = Files.createTempFile(folder, "owner", null);
    try {
      if (!Files.getOwner(folder, LinkOption.NOFOLLOW_LINKS).equals(Files.getOwner(probe))) {
        throw new IOException(folder + " belongs to another user");
      }
    } finally {
      Files.delete(probe);
    }
    return Files.setPosixFilePermissions(folder, PRIVATE).toRealPath();
  }
}
