package org.oxql.storage.ingest.cache;

import java.util.List;
import java.util.Map;
import org.oxql.storage.ingest.parse.Notice;

/**
 * What one file gave when it was read.
 *
 * @param dependencies the stamp of each path that was looked at for it, present or not
 */
public record CachedFile(
    long stamp,
    Map<String, Long> dependencies,
    List<Document> documents,
    List<Failure> failures,
    List<Notice> notices) {

  /** The same in a fraction of the memory, which counts in a folder of many small files. */
  public CachedFile compact() {
    return new CachedFile(
        stamp,
        Map.copyOf(dependencies),
        List.copyOf(documents),
        List.copyOf(failures),
        List.copyOf(notices));
  }

  /**
   * A document of the file.
   *
   * @param elementOrder a hash of the element names that its DTD declares, or 0 for none
   */
  public record Document(String collection, String name, int elementOrder) {}

  /** A part of the file that was skipped; its collection is empty if it had none. */
  public record Failure(String collection, String name, int line, int column, String message) {}
}
