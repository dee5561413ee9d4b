package org.oxql.storage.ingest.parse;

import com.google.common.io.ByteSource;

/**
 * A file that a document uses.
 *
 * @param name see {@link Reference#name}
 * @param location where it was found; equal locations have equal contents
 * @param stored whether it comes from the database, and so was accepted before
 */
public record Resource(
    String name, String mediaType, String location, ByteSource content, boolean stored) {
  /** The same file, to be read as its stored copy will be. */
  public Resource asStored() {
    return new Resource(name, mediaType, location, content, true);
  }
}
