package org.oxql.storage.store;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Small chores on folders. */
public final class Folders {
  private Folders() {}

  /** Deletes scratch files. What cannot be deleted now harms nothing, so it is left. */
  public static void deleteQuietly(Path path) {
    try {
      MoreFiles.deleteRecursively(path, RecursiveDeleteOption.ALLOW_INSECURE);
    } catch (IOException absentOrInUse) {
      // Scratch folders of a database are emptied again when it is next opened.
    }
  }

  public static boolean isAbsentOrEmpty(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return !Files.exists(folder);
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.findAny().isEmpty();
    }
  }
}
