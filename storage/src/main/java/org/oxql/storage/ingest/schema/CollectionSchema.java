package org.oxql.storage.ingest.schema;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.StoredCollection;
import org.oxql.storage.Work;
import org.oxql.storage.document.XmlHandler;
import org.oxql.storage.ingest.parse.DocumentFault;
import org.oxql.storage.ingest.parse.Dtd;
import org.oxql.storage.ingest.parse.Lookup;
import org.oxql.storage.ingest.parse.Reference;
import org.oxql.storage.ingest.parse.ResourceFinder;
import org.oxql.storage.ingest.source.FileNames;

/** The DTD or XML Schema of a collection, compiled from its stored copy. Safe for many threads. */
public final class CollectionSchema {
  private static final Cache<String, CollectionSchema> BY_DIGEST =
      CacheBuilder.newBuilder().maximumSize(16).softValues().build();

  private final SchemaFiles files;
  private final Grammar grammar;

  private CollectionSchema(SchemaFiles files) {
    this.files = files;
    this.grammar = files.compile(new Work());
  }

  /** The collection's schema, or null if it has none. Compiled once and then remembered. */
  public static @Nullable CollectionSchema of(StoredCollection collection) {
    return of(collection.properties());
  }

  /** The schema in a collection's properties, if any. */
  public static @Nullable CollectionSchema of(Map<String, String> properties) {
    String digest = properties.get(SchemaFiles.DIGEST);
    return digest == null
        ? null
        : BY_DIGEST
            .asMap()
            .computeIfAbsent(digest, absent -> new CollectionSchema(new SchemaFiles(properties)));
  }

  /**
   * Reads and checks a schema with all its parts.
   *
   * @param watcher hears each path that is looked at
   * @return the properties that give a collection this schema
   */
  public static Map<String, String> read(String file, Consumer<Path> watcher, Work work) {
    String subject = "Cannot use the schema '" + file + "'";
    try {
      return SchemaFiles.read(FileNames.path(file), watcher, work);
    } catch (NoSuchFileException e) {
      throw new OxqlException(ErrorCode.FILE_NOT_FOUND, subject + ": there is no such file.", e);
    } catch (IOException e) {
      throw DocumentFault.unreadable(e).about(subject);
    } catch (DocumentFault fault) {
      throw new OxqlException(fault.code(), subject + ": " + fault.reason(), fault);
    }
  }

  /** Every element that may be a document's root: all of a DTD's, or an XSD's global ones. */
  public List<DeclaredElement> roots() {
    return grammar.roots();
  }

  /** Whether names are those of a DTD, which match by their spelling and not by namespace. */
  public boolean isDtd() {
    return grammar instanceof DtdGrammar;
  }

  /** The element names that get their codes first. */
  public List<String> elementOrder() {
    return grammar.elementOrder();
  }

  /**
   * A handler for one document, which throws a {@link DocumentFault} at what is invalid. The
   * document's {@code own} DTD declares the entities that it may name.
   */
  public XmlHandler validator(Dtd own) {
    return grammar.validator(own);
  }

  /** Offers the collection's DTD in place of one that a DOCTYPE names but that cannot be had. */
  public ResourceFinder standIn() {
    return reference -> {
      boolean wanted =
          reference.kind() == Reference.Kind.DTD
              || (reference.kind() == Reference.Kind.MODULE && reference.referrer() != null);
      return isDtd() && wanted ? files.find(reference) : Lookup.failed("is not found");
    };
  }
}
