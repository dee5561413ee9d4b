package org.oxql.storage.store;

import com.google.common.base.CharMatcher;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;

/**
 * Names files to RocksDB. Its Java binding hands paths to the system in JNI's modified UTF-8, which
 * is the wrong name for a character beyond U+FFFF, and for all but ASCII in a locale that is not
 * UTF-8. Such a folder is reached through a symbolic link in the temporary folder.
 */
final class NativePaths {
  private static final Map<Path, Path> LINKS = new ConcurrentHashMap<>();

  private NativePaths() {}

  /** The name for {@code file}, which lies in a database's {@code folder}. */
  static String of(Path folder, Path file) {
    if (survivesJni(folder.toString())) {
      return file.toString();
    }
    Path link = LINKS.computeIfAbsent(folder, absent -> newLinkName());
    keepReachable(folder);
    return link.resolve(folder.relativize(file)).toString();
  }

  /** Makes the folder's link, if it needs one; again, if a cleaner of old files has removed it. */
  static void keepReachable(Path folder) {
    Path link = LINKS.get(folder);
    try {
      if (link != null) {
        link(link, folder.toAbsolutePath());
      }
    } catch (IOException e) {
      throw new OxqlException(
          ErrorCode.INPUT_OUTPUT,
          ("RocksDB cannot spell the path %s, and the link %s to it cannot be made. Move the"
                  + " folder, or name another temporary folder with java.io.tmpdir.")
              .formatted(folder, link),
          e);
    }
  }

  private static void link(Path link, Path target) throws IOException {
    try {
      Files.createSymbolicLink(link, target);
    } catch (FileAlreadyExistsException e) {
      if (!Files.readSymbolicLink(link).equals(target)) {
        throw e;
      }
    }
  }

  private static Path newLinkName() {
    String temporary = System.getProperty("java.io.tmpdir");
    Path link =
        Path.of(survivesJni(temporary) ? temporary : "/tmp", "oxql-link-" + UUID.randomUUID());
    link.toFile().deleteOnExit();
    return link;
  }

  private static boolean survivesJni(String path) {
    // On Windows RocksDB turns the name back into UTF-16, and few users may make links.
    return File.separatorChar == '\\'
        || CharMatcher.ascii().matchesAllOf(path)
        || ("UTF-8".equals(System.getProperty("sun.jnu.encoding"))
            && path.codePoints().allMatch(Character::isBmpCodePoint));
  }
}
