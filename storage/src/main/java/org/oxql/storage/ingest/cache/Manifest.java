package org.oxql.storage.ingest.cache;

import java.util.Map;

/**
 * Says which database in a cache folder is current, and what it was made from. {@link ManifestFile}
 * keeps it.
 *
 * @param generation the name of the database's folder
 * @param storeFiles a stamp for each file in that folder, which never changes once it is complete
 * @param companions the stamps of the catalogs and schemas that all documents depend on
 * @param hasEntityFiles whether some files were left out because documents include them
 * @param files by name, in the order of loading
 */
public record Manifest(
    String generation,
    Map<String, Long> storeFiles,
    Map<String, Long> companions,
    boolean hasEntityFiles,
    Map<String, CachedFile> files) {}
