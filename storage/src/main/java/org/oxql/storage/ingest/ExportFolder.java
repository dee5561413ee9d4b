package org.oxql.storage.ingest;

import com.google.common.io.ByteSource;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.ingest.source.Compression;
import org.oxql.storage.ingest.source.FileNames;

/** A folder that takes files under any names, and lets none of them out. */
final class ExportFolder {
  private static final int LONGEST_STEP_BYTES = 250;
  private static final int KEPT_CHARACTERS = 50;
  private static final boolean WINDOWS = File.separatorChar == '\\';
  private static final Pattern FORBIDDEN =
      Pattern.compile(WINDOWS ? "[\\x00-\\x1F\\\\:*?\"<>|]|[. ]$" : "[\\x00\\\\]");

  private final Path root;
  private final boolean ignoresCase;
  private final Set<String> files = new HashSet<>();
  private final Set<String> folders = new HashSet<>();

  ExportFolder(Path folder) throws IOException {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new IOException("it is a file, not a folder");
    }
    root = (Files.isDirectory(folder) ? folder : Files.createDirectories(folder)).toRealPath();
    Path probe = Files.createTempFile(root, ".oxql", ".tmp");
    ignoresCase = Files.exists(root.resolve(FileNames.name(probe).toUpperCase(Locale.ROOT)));
    Files.delete(probe);
  }

  /** A path inside the folder that is still free, and as close to {@code name} as may be. */
  String claim(String name) {
    List<String> steps =
        Arrays.stream(name.split("/", -1))
            .filter(step -> !step.isEmpty())
            .map(ExportFolder::safe)
            .toList();
    String path = "";
    for (int i = 0; i < Math.max(steps.size(), 1); i++) {
      boolean isFile = i >= steps.size() - 1;
      String wanted = (i == 0 ? "" : path + "/") + (steps.isEmpty() ? "_" : steps.get(i));
      path = wanted;
      for (int copy = 2;
          files.contains(key(path)) || (isFile && folders.contains(key(path)));
          copy++) {
        path = numbered(wanted, copy);
      }
      (isFile ? files : folders).add(key(path));
    }
    return path;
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

  private String key(String path) {
    return ignoresCase ? path.toLowerCase(Locale.ROOT) : path;
  }

  private static String safe(String step) {
    String allowed = step.equals(".") || step.equals("..") ? step.replace('.', '_') : step;
    allowed = FORBIDDEN.matcher(allowed).replaceAll("_");
    if (allowed.getBytes(StandardCharsets.UTF_8).length <= LONGEST_STEP_BYTES) {
      return allowed;
    }
    return "_" + allowed.substring(allowed.offsetByCodePoints(allowed.length(), -KEPT_CHARACTERS));
  }

  /** Puts the number before the extension, so that the file keeps its kind. */
  private static String numbered(String path, int copy) {
    int dot = path.indexOf('.', path.lastIndexOf('/') + 2);
    return dot < 0 ? path + "~" + copy : path.substring(0, dot) + "~" + copy + path.substring(dot);
  }
}
