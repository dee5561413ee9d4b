package org.oxql.storage.ingest.source;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A file on disk that may hold documents.
 *
 * @param name its path below the folder being loaded, with {@code /}
 * @param origin its real path as text
 * @param named whether the user asked for this very file, or for this package by a glob, so that it
 *     is read whatever it seems to be
 * @param problem why it, or the folder of this name, cannot be read
 */
public record SourceFile(
    String name,
    Path path,
    String origin,
    long size,
    boolean named,
    @Nullable IOException problem) {}
