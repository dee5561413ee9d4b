package org.oxql.storage.ingest;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.Database;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.Snapshot;
import org.oxql.storage.StoredCollection;
import org.oxql.storage.Work;
import org.oxql.storage.ingest.cache.CacheFolder;
import org.oxql.storage.ingest.cache.CachedFile;
import org.oxql.storage.ingest.cache.Manifest;
import org.oxql.storage.ingest.cache.Stamps;
import org.oxql.storage.ingest.parse.DocumentFault;
import org.oxql.storage.ingest.source.FileNames;
import org.oxql.storage.ingest.source.FileSet;
import org.oxql.storage.ingest.source.SourceFile;

/** Opens XML files as a read-only database, which is kept in a cache folder between uses. */
public final class FileCache {
  /** Raise this whenever the same files would be stored differently, or the manifest changes. */
  private static final int FORMAT = 6;

  private static final String INTO = "into";

  private static final Set<ErrorCode> CACHE_FAULTS =
      EnumSet.of(
          ErrorCode.DAMAGED,
          ErrorCode.CANNOT_OPEN,
          ErrorCode.FORMAT_TOO_NEW,
          ErrorCode.INPUT_OUTPUT);

  private final LoadPlan plan;
  private final CacheFolder cache;
  private final Work work;
  private final Stamps stamps;
  private final Map<String, Long> companions = new HashMap<>();

  private FileCache(LoadPlan plan, CacheFolder cache, Work work) {
    this.plan = plan;
    this.cache = cache;
    this.work = work;
    this.stamps = new Stamps(work);
    plan.companions().forEach(path -> companions.put(FileNames.text(path), stamps.of(path)));
  }

  /**
   * Brings the cache up to date with the files, reading only those that changed, and opens it. The
   * database goes on showing the files as they are now, whatever happens to them later.
   *
   * @param source a file, folder, glob or archive
   * @param properties options of collections and of loads, and {@code into} for the one collection
   *     of all documents; other names are ignored
   * @param cacheFolder null for the user's own
   */
  public static Database open(
      String source, Map<String, String> properties, @Nullable Path cacheFolder, Work work) {
    Map<String, String> loading = OptionReader.select(properties, LoadOptions.NAMES);
    Map<String, String> collecting = OptionReader.select(properties, CollectionOptions.NAMES);
    LoadOptions options = LoadOptions.parse(loading);
    CollectionOptions.parse(collecting);
    // The history of a cache would only show when it was used.
    collecting.put(StoredCollection.VERSIONS, "false");
    String into = collectionNamedBy(properties);
    LoadPlan plan = LoadPlan.of(source, into, options, CollectionOptions.parse(collecting), work);
    String key =
        Arrays.asList(
                FORMAT,
                System.getProperty("user.name"),
                FileNames.text(plan.files().root()),
                plan.files().pattern(),
                Optional.ofNullable(into),
                loading,
                options.dtdPath(),
                collecting)
            .toString();
    try {
      return openFirstFree(plan, cacheFolder, key, work);
    } catch (IOException e) {
      // An interrupt shows as a failure to read or write.
      work.check();
      throw new OxqlException(
          ErrorCode.CANNOT_OPEN,
          ("Cannot keep the index of '%s' in the cache folder: %s. Name another folder with"
                  + " the property cache.")
              .formatted(source, DocumentFault.explain(e)),
          e);
    }
  }

  private static @Nullable String collectionNamedBy(Map<String, String> properties) {
    String name = OptionReader.select(properties, List.of(INTO)).getOrDefault(INTO, "");
    if (LoadTargets.isReserved(name)) {
      throw new OxqlException(
          ErrorCode.ALREADY_EXISTS,
          name + " is the name of a built-in schema. Choose another, such as into=" + name + "_.");
    }
    if (name.indexOf('\0') >= 0) {
      throw new OxqlException(ErrorCode.BAD_OPTION, "The property into holds a zero character.");
    }
    return name.isEmpty() ? null : name;
  }

  /** Each copy of the driver in this JVM that reads the source gets a cache of its own. */
  private static Database openFirstFree(
      LoadPlan plan, @Nullable Path cacheFolder, String key, Work work) throws IOException {
    try (CacheFolder cache = CacheFolder.lock(cacheFolder, key, work)) {
      cache.nameSource(sourceOf(plan.files()));
      cache.removeAbandonedNeighbours(work);
      return new FileCache(plan, cache, work).open();
    } catch (CacheFolder.HeldByOtherCopy taken) {
      return openFirstFree(plan, cacheFolder, key + "+", work);
    }
  }

  /** The one file that was named, or else the folder in which files were looked for. */
  private static Path sourceOf(FileSet found) {
    List<SourceFile> files = found.files();
    boolean isOneFile = files.size() == 1 && files.get(0).name().equals(found.pattern());
    return isOneFile ? files.get(0).path() : found.root();
  }

  private Database open() throws IOException {
    Manifest old = cache.current();
    boolean usable =
        old != null
            && old.companions().keySet().equals(companions.keySet())
            && stamps.areUnchanged(old.companions());
    try {
      if (old != null && usable && isUpToDate(old)) {
        return open(old);
      }
      if (old != null && usable && !old.hasEntityFiles()) {
        return open(update(old));
      }
    } catch (LoadRun.EntityFilesFound found) {
      return open(build(found.origins()));
    } catch (OxqlException e) {
      if (!CACHE_FAULTS.contains(e.code())) {
        throw e;
      }
    }
    try {
      return open(build(null));
    } catch (LoadRun.EntityFilesFound found) {
      return open(build(found.origins()));
    }
  }

  private Database open(Manifest manifest) throws IOException {
    Database database = cache.open(manifest);
    CacheUpdate.reportOf(manifest.files()).warn(work);
    return database;
  }

  private boolean isUpToDate(Manifest manifest) {
    List<SourceFile> present = plan.sourceFiles();
    return present.size() == manifest.files().size()
        && present.stream()
            .allMatch(
                file -> {
                  CachedFile cached = manifest.files().get(file.name());
                  return cached != null
                      && stamps.isUnchanged(file.path(), cached.stamp())
                      && stamps.areUnchanged(cached.dependencies());
                });
  }

  private Manifest update(Manifest old) throws IOException {
    Manifest changed = generate(old, new CacheUpdate(plan, stamps, old.files(), null, work), null);
    if (changed != null) {
      return changed;
    }
    try (Database database = cache.open(old);
        Snapshot originals = database.snapshot()) {
      CacheUpdate rebuild = new CacheUpdate(plan, stamps, old.files(), originals, work);
      return requireNonNull(generate(null, rebuild, null));
    }
  }

  private Manifest build(@Nullable Set<String> entityFiles) throws IOException {
    return requireNonNull(
        generate(null, new CacheUpdate(plan, stamps, Map.of(), null, work), entityFiles));
  }

  /** Makes and publishes a generation, or returns null if the update declines. */
  private @Nullable Manifest generate(
      @Nullable Manifest base, CacheUpdate update, @Nullable Set<String> entityFiles)
      throws IOException {
    Path generation = cache.newGeneration(base);
    Manifest published = null;
    try {
      if (update.fill(generation, entityFiles)) {
        // A file that an interrupt kept from being read must not be remembered as a bad one.
        work.check();
        published = cache.publish(generation, companions, entityFiles != null, update.files());
      }
      return published;
    } finally {
      if (published == null) {
        cache.deleteIfUnused(generation);
      }
    }
  }
}
