package org.oxql.storage.ingest.cache;

import static java.util.Objects.requireNonNull;

import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.Database;
import org.oxql.storage.Work;
import org.oxql.storage.catalog.Databases;
import org.oxql.storage.ingest.source.FileNames;
import org.oxql.storage.ingest.source.FileSet;
import org.oxql.storage.store.FileLocks;

/**
 * The cache of one source, locked against all other users while this is open.
 *
 * <pre>
 *   lock          held while the cache is checked or brought up to date
 *   source        the path of the folder or file, so that the cache can go when that has gone
 *   manifest      names the current generation
 *   db-ID/        a generation: a database that never changes once the manifest names it
 *   db-ID.lease   held shared by everyone who reads that generation
 * </pre>
 *
 * A change to the files makes a new generation, so readers of the old one are not disturbed.
 */
public final class CacheFolder implements AutoCloseable {
  private static final String LOCK = "lock";
  private static final String SOURCE = "source";
  private static final String MANIFEST = "manifest";
  private static final String GENERATION = "db-";
  private static final String LEASE = ".lease";
  private static final Duration PAUSE = Duration.ofMillis(20);

  /** How long a cache is kept that does not name its source, as those of older drivers do not. */
  private static final Duration UNNAMED_LIFETIME = Duration.ofDays(30);

  private final Path folder;

  /** Java lets only one class loader lock a file, even if the lock is shared. */
  public static final class HeldByOtherCopy extends IOException {
    private static final long serialVersionUID = 1L;

    HeldByOtherCopy() {
      super("another copy of the driver in this JVM is using it");
    }
  }

  private CacheFolder(Path folder) {
    this.folder = folder;
  }

  /** Waits for its turn at the cache that {@code key} stands for. */
  public static CacheFolder lock(@Nullable Path cache, String key, Work work) throws IOException {
    String digest = Hashing.sha256().hashUnencodedChars(key).toString().substring(0, 32);
    while (true) {
      // Prepared each time, since whoever holds the lock may be removing the folder.
      Path folder = CacheLocation.prepare(cache, FileSet.CACHE_PREFIX + digest);
      if (tryLock(folder.resolve(LOCK))) {
        return new CacheFolder(folder);
      }
      work.check();
      LockSupport.parkNanos(PAUSE.toNanos());
    }
  }

  private static boolean tryLock(Path file) throws IOException {
    try {
      if (FileLocks.tryLock(file, false) != FileLocks.Outcome.LOCKED) {
        return false;
      }
    } catch (NoSuchFileException folderRemoved) {
      return false;
    }
    if (Files.exists(file)) {
      return true;
    }
    FileLocks.unlock(file);
    return false;
  }

  /** Records whose cache this is. */
  public void nameSource(Path source) throws IOException {
    Path file = folder.resolve(SOURCE);
    if (!Files.exists(file)) {
      Files.writeString(file, source.toUri().toString());
    }
  }

  /** Removes this user's caches beside this one whose sources are gone, unless they are in use. */
  public void removeAbandonedNeighbours(Work work) {
    try (DirectoryStream<Path> caches =
        Files.newDirectoryStream(
            requireNonNull(folder.getParent()), FileSet.CACHE_PREFIX + "[0-9a-f]".repeat(32))) {
      for (Path other : caches) {
        work.check();
        removeIfAbandoned(other);
      }
    } catch (IOException | DirectoryIteratorException notListable) {
      // They only take up room.
    }
  }

  private void removeIfAbandoned(Path other) {
    try {
      if (Files.isDirectory(other, LinkOption.NOFOLLOW_LINKS)
          && Files.getOwner(other).equals(Files.getOwner(folder))
          && isAbandoned(other)
          && tryLock(other.resolve(LOCK))) {
        try (CacheFolder abandoned = new CacheFolder(other)) {
          abandoned.removeIfUnused();
        }
      }
    } catch (IOException | IllegalArgumentException leftOver) {
      // The next connection tries again.
    }
  }

  private static boolean isAbandoned(Path cache) throws IOException {
    Path source = cache.resolve(SOURCE);
    if (Files.exists(source) && Files.size(source) > 0) {
      return Files.notExists(Path.of(URI.create(Files.readString(source))));
    }
    return Files.getLastModifiedTime(cache)
        .toInstant()
        .plus(UNNAMED_LIFETIME)
        .isBefore(Instant.now());
  }

  private void removeIfUnused() throws IOException {
    for (Path generation : generations()) {
      deleteIfUnused(generation);
    }
    if (generations().isEmpty()) {
      MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }

  /** The manifest, if it and the files of its database are as they were written. */
  public @Nullable Manifest current() {
    Manifest manifest = ManifestFile.read(folder.resolve(MANIFEST));
    try {
      return manifest != null
              && storeFiles(pathOf(manifest))
                  .entrySet()
                  .containsAll(manifest.storeFiles().entrySet())
          ? manifest
          : null;
    } catch (IOException | UncheckedIOException damaged) {
      return null;
    }
  }

  public Path pathOf(Manifest manifest) {
    return folder.resolve(manifest.generation());
  }

  /** The place for a new generation, which starts as a copy of {@code base} if one is given. */
  public Path newGeneration(@Nullable Manifest base) throws IOException {
    Path generation = Files.createDirectory(folder.resolve(GENERATION + UUID.randomUUID()));
    if (base != null) {
      for (String name : base.storeFiles().keySet()) {
        copy(pathOf(base).resolve(name), generation.resolve(name));
      }
    }
    return generation;
  }

  /** Table files are never changed, only deleted, so generations can share them. */
  private static void copy(Path from, Path to) throws IOException {
    Files.createDirectories(requireNonNull(to.getParent()));
    if (!Set.of("sst", "blob").contains(MoreFiles.getFileExtension(from))) {
      Files.copy(from, to);
      return;
    }
    try {
      Files.createLink(to, from);
    } catch (IOException | UnsupportedOperationException noLinks) {
      Files.copy(from, to);
    }
  }

  /** Makes a generation, which must be closed, the current one. */
  public Manifest publish(
      Path generation,
      Map<String, Long> companions,
      boolean hasEntityFiles,
      Map<String, CachedFile> files)
      throws IOException {
    Manifest manifest =
        new Manifest(
            FileNames.name(generation), storeFiles(generation), companions, hasEntityFiles, files);
    ManifestFile.write(manifest, folder.resolve(MANIFEST));
    return manifest;
  }

  /** Opens a generation, which stays on disk until the database is closed. */
  public Database open(Manifest manifest) throws IOException {
    Path lease = folder.resolve(manifest.generation() + LEASE);
    if (FileLocks.tryLock(lease, true) != FileLocks.Outcome.LOCKED) {
      throw new HeldByOtherCopy();
    }
    try {
      return new CachedDatabase(
          Databases.openReadOnly(pathOf(manifest)), () -> FileLocks.unlock(lease));
    } catch (RuntimeException e) {
      FileLocks.unlock(lease);
      throw e;
    }
  }

  /** Deletes the generations that are neither current nor being read, and unlocks the cache. */
  @Override
  public void close() {
    try {
      List<Path> generations = generations();
      String current =
          generations.size() > 1 ? ManifestFile.readGeneration(folder.resolve(MANIFEST)) : null;
      for (Path generation : generations) {
        if (current != null && !FileNames.name(generation).equals(current)) {
          deleteIfUnused(generation);
        }
      }
    } catch (IOException leftOver) {
      // What cannot be deleted now does no harm, and the next connection tries again.
    } finally {
      FileLocks.unlock(folder.resolve(LOCK));
    }
  }

  private List<Path> generations() throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(entry -> FileNames.name(entry).startsWith(GENERATION) && Files.isDirectory(entry))
          .toList();
    }
  }

  /** Deletes a generation unless someone reads it. */
  public void deleteIfUnused(Path generation) throws IOException {
    Path lease = folder.resolve(FileNames.name(generation) + LEASE);
    if (tryLock(lease)) {
      FileLocks.unlock(lease);
      Files.delete(lease);
      MoreFiles.deleteRecursively(generation, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }

  private static Map<String, Long> storeFiles(Path generation) throws IOException {
    Map<String, Long> stamps = new TreeMap<>();
    try (Stream<Path> all = Files.walk(generation)) {
      for (Path file : all.toList()) {
        BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
        if (attributes.isRegularFile() && !FileNames.name(file).matches("LOG.*|LOCK")) {
          long modified = attributes.lastModifiedTime().to(TimeUnit.NANOSECONDS);
          stamps.put(generation.relativize(file).toString(), 31 * modified + attributes.size());
        }
      }
    }
    return stamps;
  }
}
