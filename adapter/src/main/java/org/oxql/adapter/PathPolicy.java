package org.oxql.adapter;

import java.nio.file.Path;
import org.oxql.storage.OxqlException;

/** Decides which files and folders the statements of a session may read and write. */
public interface PathPolicy {
  PathPolicy ALL = (path, writing) -> {};

  /**
   * Throws an {@link OxqlException} unless the path may be used.
   *
   * @param path absolute, with links and {@code ..} not resolved; for a glob, the last folder named
   *     without a wildcard
   */
  void check(Path path, boolean writing);
}
