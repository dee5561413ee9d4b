package org.oxql.storage.ingest.source;

import com.google.common.io.ByteSource;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An open zip or tar file. */
interface Archive extends Closeable {
  long UNKNOWN_SIZE = Long.MAX_VALUE;

  /**
   * A file in an archive.
   *
   * @param name see {@link #memberName}
   */
  record Member(String name, long size, ByteSource content) {}

  /** The next file, or null after the last. */
  @Nullable Member next() throws IOException;

  /** The content of any file, wherever {@link #next} stands, or null if there is no such file. */
  @Nullable ByteSource find(String name) throws IOException;

  /** A stored name with {@code /}, and without the steps that could lead out of the archive. */
  static String memberName(String stored) {
    return Arrays.stream(stored.split("[/\\\\]", -1))
        .filter(step -> !step.isEmpty() && !step.equals(".") && !step.equals(".."))
        .collect(Collectors.joining("/"));
  }
}
