package org.oxql.storage.ingest.source;

import static java.util.Objects.requireNonNull;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.io.ByteSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.ingest.parse.DocumentFault;
import org.oxql.storage.ingest.parse.Lookup;
import org.oxql.storage.ingest.parse.Reference;
import org.oxql.storage.ingest.parse.Resource;
import org.oxql.storage.ingest.parse.ResourceFinder;

/**
 * The places that the documents of one load may read from: the folder or archive being loaded, the
 * DTD folder, and what a catalog maps to. Links are followed first, and then the place is checked.
 */
public final class Places {
  private static final int REMEMBERED_BYTES = 16 * 1024 * 1024;
  private static final int BYTES_PER_ENTRY = 1024;
  private static final int SMALL_BYTES = 2 * 1024 * 1024;
  private static final String NOT_FOUND = "is not found";
  private static final String OUTSIDE =
      "lies outside the folder or archive being loaded, where nothing is read";

  /** What is at a path: a file's real path and content, or the reason why nothing is. */
  private record Probe(@Nullable ByteSource content, String locationOrReason, int weight) {
    static Probe failed(String reason) {
      return new Probe(null, reason, 0);
    }
  }

  private final Set<Path> allowed = new HashSet<>();
  private final Map<String, Path> folderByLocation = new HashMap<>();
  private final @Nullable Path dtdFolder;
  private final @Nullable XmlCatalog catalog;
  private final Cache<Path, Probe> probes =
      CacheBuilder.newBuilder()
          .concurrencyLevel(1)
          .maximumWeight(REMEMBERED_BYTES)
          .<Path, Probe>weigher((path, probe) -> BYTES_PER_ENTRY + probe.weight)
          .build();
  private Consumer<Path> watcher = path -> {};

  /** The folders are real paths. */
  public Places(Path root, @Nullable Path dtdFolder, @Nullable XmlCatalog catalog) {
    this.dtdFolder = dtdFolder;
    this.catalog = catalog;
    allowed.add(root);
    if (dtdFolder != null) {
      allowed.add(dtdFolder);
    }
    if (catalog != null) {
      allowed.addAll(catalog.folders());
    }
  }

  /** Tells {@code newWatcher} of each path that a lookup depends on, whether it exists or not. */
  public void watch(Consumer<Path> newWatcher) {
    watcher = newWatcher;
  }

  /** The finder for a document on disk. */
  public ResourceFinder finderBeside(Path document) {
    return reference ->
        find(reference, (asked, path) -> onDisk(asked, requireNonNull(document.getParent()), path));
  }

  /** The finder for a document in an archive, whose members' locations start with the origin. */
  ResourceFinder finderInside(Archive archive, String origin, String member) {
    return reference ->
        find(
            reference,
            (asked, path) -> {
              Resource referrer = asked.referrer();
              boolean nested = referrer != null && referrer.location().startsWith(origin);
              String base =
                  nested ? requireNonNull(referrer).location().substring(origin.length()) : member;
              return inArchive(asked, archive, origin, Reference.resolve(base, path));
            });
  }

  /** Tries the catalog, the path as written, the DTD folder, and the bare file name, in turn. */
  private Lookup find(Reference reference, BiFunction<Reference, String, Lookup> nearDocument) {
    boolean isMedia = reference.kind() == Reference.Kind.MEDIA;
    Path mapped = catalog == null || isMedia ? null : catalog.map(reference);
    if (mapped != null) {
      return at(reference, mapped);
    }
    Lookup asWritten = asWritten(reference, nearDocument);
    if (asWritten.resource() != null || isMedia) {
      return asWritten;
    }
    String path = Reference.asPath(reference.name());
    String fileName = Reference.fileName(path);
    List<Supplier<Lookup>> others = new ArrayList<>();
    Path folder = dtdFolder;
    if (folder != null) {
      others.add(() -> Reference.isRelative(path) ? onDisk(reference, folder, path) : asWritten);
      others.add(() -> onDisk(reference, folder, fileName));
    }
    if (reference.kind() != Reference.Kind.ENTITY && !Reference.isRelative(path)) {
      others.add(() -> nearDocument.apply(reference, fileName));
    }
    return others.stream()
        .map(Supplier::get)
        .filter(lookup -> lookup.resource() != null)
        .findFirst()
        .orElse(asWritten);
  }

  private Lookup asWritten(
      Reference reference, BiFunction<Reference, String, Lookup> nearDocument) {
    String local = Reference.local(reference.literal());
    if (local == null) {
      return Lookup.failed(
          "lies outside the files being loaded, and loading never uses the network");
    }
    Resource referrer = reference.referrer();
    Path folder = referrer == null ? null : folderByLocation.get(referrer.location());
    Function<String, Lookup> relative =
        path ->
            folder == null ? nearDocument.apply(reference, path) : onDisk(reference, folder, path);
    String decoded = Reference.asPath(local);
    Lookup lookup = relative.apply(decoded);
    // People also write file names that hold % or # without escaping them.
    Lookup verbatim =
        lookup.resource() != null || decoded.equals(local) ? lookup : relative.apply(local);
    return verbatim.resource() == null ? lookup : verbatim;
  }

  private static Lookup inArchive(
      Reference reference, Archive archive, String origin, String name) {
    if (name.startsWith("../") || !Reference.isRelative(name)) {
      return Lookup.failed(OUTSIDE);
    }
    try {
      ByteSource content = archive.find(name);
      return content == null ? Lookup.failed(NOT_FOUND) : reference.foundAt(origin + name, content);
    } catch (IOException e) {
      throw DocumentFault.unreadable(e);
    }
  }

  private Lookup onDisk(Reference reference, Path folder, String path) {
    try {
      return path.replace('\\', '/').startsWith("//")
          ? Lookup.failed(OUTSIDE)
          : at(reference, FileNames.resolve(folder, path).normalize());
    } catch (InvalidPathException e) {
      return Lookup.failed(NOT_FOUND);
    }
  }

  private Lookup at(Reference reference, Path path) {
    watcher.accept(path);
    Probe probe = probes.getIfPresent(path);
    if (probe == null) {
      probe = probe(path, reference.kind() != Reference.Kind.MEDIA);
      probes.put(path, probe);
    }
    return probe.content == null
        ? Lookup.failed(probe.locationOrReason)
        : reference.foundAt(probe.locationOrReason, probe.content);
  }

  private Probe probe(Path path, boolean willBeParsed) {
    try {
      Path real = path.toRealPath();
      if (!isAllowed(real)) {
        return Probe.failed(OUTSIDE);
      }
      if (!Files.isRegularFile(real) || !Files.isReadable(real)) {
        return Probe.failed("is not a file that can be read");
      }
      String location = FileNames.text(real);
      if (willBeParsed) {
        folderByLocation.put(location, requireNonNull(real.getParent()));
      }
      if (willBeParsed && Files.size(real) <= SMALL_BYTES) {
        byte[] bytes = Files.readAllBytes(real);
        return new Probe(Contents.of(ByteSource.wrap(bytes)::openStream), location, bytes.length);
      }
      return new Probe(Contents.of(() -> Files.newInputStream(real)), location, 0);
    } catch (IOException e) {
      // The answer for a place that is not allowed does not tell whether a file is there.
      return Probe.failed(isAllowed(path) ? NOT_FOUND : OUTSIDE);
    }
  }

  private boolean isAllowed(Path path) {
    return allowed.stream().anyMatch(path::startsWith);
  }
}
