package org.oxql.storage.store;

import com.google.common.base.Ascii;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.stream.Stream;

/** Small chores on folders. */
public final class Folders {
  /** What file managers put into any folder that they show, in lower case. */
  private static final Set<String> LITTER =
      Set.of(
          ".ds_store",
          ".localized",
          "icon\r",
          "thumbs.db",
          "ehthumbs.db",
          "desktop.ini",
          ".directory");

  private Folders() {}

  /** Deletes scratch files. What cannot be deleted now harms nothing, so it is left. */
  public static void deleteQuietly(Path path) {
    try {
      MoreFiles.deleteRecursively(path, RecursiveDeleteOption.ALLOW_INSECURE);
    } catch (IOException absentOrInUse) {
      // Scratch folders of a database are emptied again when it is next opened.
    }
  }

  /** Puts a file's content, or a folder's names, on the disk where the system allows it. */
  public static void sync(Path path) {
    // An interrupt would close the channel instead.
    boolean interrupted = Thread.interrupted();
    try (FileChannel channel =
        FileChannel.open(
            path, Files.isDirectory(path) ? StandardOpenOption.READ : StandardOpenOption.WRITE)) {
      channel.force(true);
    } catch (IOException notPossible) {
      // Windows cannot open a folder, and its file system journals names anyway.
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Creates a folder and those above it, so that a power cut does not take them away. */
  public static void createDurably(Path folder) throws IOException {
    Path parent = folder.toAbsolutePath().getParent();
    if (parent != null && !Files.isDirectory(folder)) {
      createDurably(parent);
      Files.createDirectories(folder);
      sync(parent);
    }
  }

  /** A folder counts as empty if it looks so to its user. */
  public static boolean isAbsentOrEmpty(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return !Files.exists(folder);
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.allMatch(Folders::isLitter);
    }
  }

  private static boolean isLitter(Path entry) {
    String name = Ascii.toLowerCase(String.valueOf(entry.getFileName()));
    // On foreign file systems macOS keeps a file's attributes in a second one, named ._ and so on.
    return LITTER.contains(name.startsWith("._") ? name.substring(2) : name)
        && Files.isRegularFile(entry);
  }
}
