package org.oxql.storage.ingest.parse;

import org.jspecify.annotations.Nullable;

/**
 * The outcome of looking for a file.
 *
 * @param whyNot without a resource, the rest of a sentence that starts with the file's name
 */
public record Lookup(@Nullable Resource resource, String whyNot) {
  public static Lookup failed(String whyNot) {
    return new Lookup(null, whyNot);
  }
}
