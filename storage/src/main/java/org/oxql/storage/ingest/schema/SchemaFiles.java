package org.oxql.storage.ingest.schema;

import static java.util.Objects.requireNonNull;

import com.google.common.hash.Hashing;
import com.google.common.io.ByteSource;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.Work;
import org.oxql.storage.ingest.parse.DocumentFault;
import org.oxql.storage.ingest.parse.DocumentParser;
import org.oxql.storage.ingest.parse.Limits;
import org.oxql.storage.ingest.parse.Lookup;
import org.oxql.storage.ingest.parse.ParseSettings;
import org.oxql.storage.ingest.parse.Reference;
import org.oxql.storage.ingest.parse.Resource;
import org.oxql.storage.ingest.parse.ResourceFinder;
import org.oxql.storage.ingest.source.Contents;
import org.oxql.storage.ingest.source.FileNames;
import org.oxql.storage.ingest.source.Places;

/**
 * The files of a schema, as they are kept in a collection's properties: {@code schema.main} names
 * the first, and {@code schema.file.NAME} holds each in Base64, by its path from the first.
 */
final class SchemaFiles implements ResourceFinder {
  static final String MAIN = "schema.main";
  static final String DIGEST = "schema.digest";
  private static final String FILE = "schema.file.";
  private static final int MOST_BYTES = 20_000_000;

  private final String main;
  private final Map<String, ByteSource> files = new HashMap<>();
  private final String digest;

  /** The files that {@link #read} gave these properties for. */
  SchemaFiles(Map<String, String> properties) {
    main = requireNonNull(properties.get(MAIN));
    digest = requireNonNull(properties.get(DIGEST));
    properties.forEach(
        (key, value) -> {
          if (key.startsWith(FILE)) {
            ByteSource bytes = ByteSource.wrap(Base64.getDecoder().decode(value));
            files.put(key.substring(FILE.length()), Contents.of(bytes::openStream));
          }
        });
  }

  /** Compiles a schema from disk, and returns the properties that hold the files it used. */
  static SortedMap<String, String> read(Path file, Consumer<Path> watcher, Work work)
      throws IOException {
    Path real = file.toRealPath();
    Places places = new Places(requireNonNull(real.getParent()), null, null);
    places.watch(watcher);
    ResourceFinder disk = places.finderBeside(real);
    String main = FileNames.name(real);
    SortedMap<String, String> properties = new TreeMap<>(Map.of(MAIN, main));
    ResourceFinder recorder =
        reference -> {
          Lookup lookup =
              disk.find(reference.referrer() == null ? mainOf(reference, main) : reference);
          Resource found = lookup.resource();
          if (found == null) {
            return lookup;
          }
          keep(found, properties);
          return new Lookup(found.asStored(), "");
        };
    compile(recorder, main, work);
    properties.put(DIGEST, Hashing.sha256().hashUnencodedChars(properties.toString()).toString());
    return properties;
  }

  private static Reference mainOf(Reference reference, String main) {
    return new Reference(reference.kind(), main, null, null);
  }

  private static void keep(Resource file, Map<String, String> properties) {
    try {
      byte[] bytes = file.content().slice(0, MOST_BYTES + 1).read();
      if (bytes.length + properties.values().stream().mapToLong(String::length).sum()
          > MOST_BYTES) {
        throw Limits.exceeded("The schema's files exceed the limit of %,d bytes.", MOST_BYTES);
      }
      properties.put(FILE + file.name(), Base64.getEncoder().encodeToString(bytes));
    } catch (IOException e) {
      throw DocumentFault.unreadable(e);
    }
  }

  Grammar compile(Work work) {
    return compile(this, main, work);
  }

  private static Grammar compile(ResourceFinder files, String main, Work work) {
    Reference first = new Reference(Reference.Kind.SCHEMA, main, null, null);
    ByteSource content = requireNonNull(require(files, first).resource()).content();
    return isXml(content, work)
        ? new XsdGrammar(files, main, work)
        : new DtdGrammar(files, main, work);
  }

  /** An XML Schema has a root element, which a DTD never has. */
  private static boolean isXml(ByteSource content, Work work) {
    try {
      new DocumentParser()
          .parse(content, ParseSettings.STORED, ResourceFinder.NONE, (root, dtd) -> null, work);
      return true;
    } catch (DocumentFault notXml) {
      return false;
    }
  }

  /** Finds a file without which the schema would be incomplete. */
  static Lookup require(ResourceFinder files, Reference reference) {
    Lookup lookup = files.find(reference);
    if (lookup.resource() == null) {
      throw new DocumentFault(
          ErrorCode.FILE_NOT_FOUND,
          ("It needs %s, which %s. All parts of a schema must lie in or below the folder of"
                  + " its first file.")
              .formatted(reference.name(), lookup.whyNot()));
    }
    return lookup;
  }

  /** Gives the first file for whatever the document itself names, and the others by their paths. */
  @Override
  public Lookup find(Reference reference) {
    Resource referrer = reference.referrer();
    String prefix = digest + "/";
    if (referrer != null && !referrer.location().startsWith(prefix)) {
      return Lookup.failed("is not found");
    }
    String name =
        referrer == null
            ? main
            : Reference.resolve(
                referrer.location().substring(prefix.length()), reference.literal());
    ByteSource content = files.get(name);
    return content == null
        ? Lookup.failed("is not found")
        : reference.storedAt(prefix + name, content);
  }
}
