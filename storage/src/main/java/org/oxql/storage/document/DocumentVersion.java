package org.oxql.storage.document;

import com.google.common.hash.HashCode;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One version of a stored document.
 *
 * @param id kept across versions, counted from 1 in each collection
 * @param version counted from 1
 * @param root the root element's name as written; empty for a deletion
 * @param origin where the bytes came from; empty for a value
 * @param digest the SHA-256 of the original bytes
 * @param removed whether this version records a deletion, and so has no content
 * @param settings what is needed to read the original again
 */
public record DocumentVersion(
    long id,
    int version,
    String name,
    String root,
    String origin,
    long bytes,
    HashCode digest,
    Instant modified,
    String author,
    @Nullable String comment,
    boolean removed,
    List<Resource> resources,
    Map<String, String> settings) {

  /** The setting that marks a document in XML 1.1. */
  public static final String XML_1_1 = "xml_1_1";

  /** A DTD, schema, entity or image, under the name by which the document refers to it. */
  public record Resource(String name, String mediaType, long bytes, HashCode digest) {}
}
