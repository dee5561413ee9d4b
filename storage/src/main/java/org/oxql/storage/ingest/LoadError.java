package org.oxql.storage.ingest;

import org.jspecify.annotations.Nullable;

/**
 * A file that a load skipped.
 *
 * @param collection null if the load had no collection to put it in
 * @param line from 1, or 0 if the fault has no place; so is {@code column}
 */
public record LoadError(
    @Nullable String collection, String name, int line, int column, String message) {}
