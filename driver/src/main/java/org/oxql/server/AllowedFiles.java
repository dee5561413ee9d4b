package org.oxql.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.PathPolicy;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;

/** Keeps the statements of remote clients inside one folder. */
final class AllowedFiles implements PathPolicy {
  private static final PathPolicy NONE =
      (path, writing) -> {
        throw new OxqlException(
            ErrorCode.NOT_ALLOWED,
            "This server does not let clients read or write its files. Send documents with INSERT, or start it with --allow-files.");
      };

  private final Path named;
  private final Path real;

  private AllowedFiles(Path folder) throws IOException {
    named = folder.toAbsolutePath().normalize();
    real = folder.toRealPath();
  }

  static PathPolicy under(@Nullable Path folder) throws IOException {
    return folder == null ? NONE : new AllowedFiles(folder);
  }

  /** The message is the same whatever lies outside, so that it cannot be used to look around. */
  @Override
  public void check(Path path, boolean writing) {
    if (!staysInside(path)) {
      throw new OxqlException(
          ErrorCode.NOT_ALLOWED,
          "The server may not %s %s: --allow-files keeps it to %s, also through links and '..'."
              .formatted(writing ? "write" : "read", path, named));
    }
  }

  /**
   * Follows the path as the system would. Every step must be inside, not only the last, because a
   * load also reads DTDs and images from the folder that holds its file.
   */
  private boolean staysInside(Path path) {
    Path at = path.getRoot();
    boolean entered = real.equals(at);
    for (Path name : path) {
      at = at.resolve(name);
      if (!entered) {
        at = name.toString().equals(".") ? at.normalize() : at;
        entered = (at.equals(real) || at.normalize().equals(named)) && real.equals(resolved(at));
        at = entered ? real : at;
      } else {
        at = resolved(at);
        if (at == null || !at.startsWith(real)) {
          return false;
        }
      }
    }
    return entered;
  }

  /** Null where the way is unknown: at a broken link, or at {@code ..} after a missing folder. */
  private static @Nullable Path resolved(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException missing) {
      return Files.exists(path, LinkOption.NOFOLLOW_LINKS) || path.endsWith("..") ? null : path;
    }
  }
}
