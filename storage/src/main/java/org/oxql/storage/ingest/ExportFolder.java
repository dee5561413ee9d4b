package org.oxql.storage.ingest;

import com.google.common.io.ByteSource;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.ingest.source.Compression;
import org.oxql.storage.ingest.source.FileNames;

/** A folder that takes files under any names, and lets none of them out. */
final class ExportFolder {
  private final Path root;
  private final ExportNames names;

  ExportFolder(Path folder) throws IOException {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new IOException("it is a file, not a folder");
    }
    root = (Files.isDirectory(folder) ? folder : Files.createDirectories(folder)).toRealPath();
    names = ExportNames.in(root);
  }

  /** A path inside the folder that is still free, and as close to {@code name} as may be. */
  String claim(String name) {
    return names.claim(name);
  }

  /**
   * Writes a claimed path. A file or link that is there already is replaced, not written through.
   */
  void write(String path, @Nullable Compression compression, ByteSource content)
      throws IOException {
    Path parent = root;
    String[] steps = path.split("/", -1);
    for (int i = 0; i < steps.length - 1; i++) {
      parent = enter(FileNames.resolve(parent, steps[i]));
    }
    Path partial = parent.resolve("." + UUID.randomUUID() + ".tmp");
    try {
      try (OutputStream file = Files.newOutputStream(partial, StandardOpenOption.CREATE_NEW);
          OutputStream out = compression == null ? file : compression.compress(file)) {
        content.copyTo(out);
      }
      Path target = FileNames.resolve(parent, steps[steps.length - 1]);
      Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException | RuntimeException e) {
      Files.deleteIfExists(partial);
      throw e;
    }
  }

  private Path enter(Path folder) throws IOException {
    if (!Files.exists(folder, LinkOption.NOFOLLOW_LINKS)) {
      return Files.createDirectory(folder);
    }
    Path real = folder.toRealPath();
    if (!real.startsWith(root)) {
      throw new OxqlException(
          ErrorCode.NOT_ALLOWED,
          ("Cannot export through the link %s, which leads outside the folder. Remove it, or"
                  + " export to an empty folder.")
              .formatted(FileNames.text(folder)));
    }
    return real;
  }
}
