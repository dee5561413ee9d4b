package org.oxql.storage.ingest;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.Work;
import org.oxql.storage.ingest.source.FileSet;
import org.oxql.storage.ingest.source.Places;
import org.oxql.storage.ingest.source.SourceFile;
import org.oxql.storage.ingest.source.XmlCatalog;

/**
 * Everything that one load is asked to do.
 *
 * @param source the file, folder or glob as the user wrote it
 * @param into the collection, or null to name one after each root element
 * @param collectionOptions for the collections that the load creates
 * @param schemaProperties the schema that those options name
 * @param companions the catalogs and schemas that the load is configured with
 */
record LoadPlan(
    String source,
    FileSet files,
    Places places,
    @Nullable String into,
    LoadOptions options,
    CollectionOptions collectionOptions,
    Map<String, String> schemaProperties,
    Set<Path> companions) {

  static LoadPlan of(
      String source,
      @Nullable String into,
      LoadOptions options,
      CollectionOptions collectionOptions,
      Work work) {
    FileSet files = FileSet.find(source, options.fence(), work);
    XmlCatalog catalog =
        options.catalog() == null
            ? null
            : XmlCatalog.read(options.catalog(), options.fence(), work);
    Set<Path> companions = new HashSet<>(catalog == null ? Set.of() : catalog.files());
    Map<String, String> schema = collectionOptions.readSchema(companions::add, work);
    Places places = new Places(files.root(), options.dtdPath(), catalog);
    return new LoadPlan(
        source, files, places, into, options, collectionOptions, schema, companions);
  }

  /** The files to look for documents in. */
  List<SourceFile> sourceFiles() {
    return files.files().stream()
        .filter(file -> file.named() || !companions.contains(file.path()))
        .toList();
  }
}
