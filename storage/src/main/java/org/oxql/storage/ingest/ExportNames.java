package org.oxql.storage.ingest;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import org.oxql.storage.ingest.source.FileNames;
import org.oxql.storage.ingest.source.NameMatching;

/** Gives each file of an export a path of its own that the file system allows. */
final class ExportNames {
  private static final int LONGEST_STEP_BYTES = 250;
  private static final int KEPT_CHARACTERS = 50;
  private static final Pattern FORBIDDEN = Pattern.compile("[\\x00\\\\]");
  private static final Pattern FORBIDDEN_BY_WINDOWS =
      Pattern.compile("[\\x00-\\x1F\\\\:*?\"<>|]|[. ]\\z");

  /** Windows takes these for devices, whatever extension follows. */
  private static final Pattern DEVICE =
      Pattern.compile("(?is)(CON|PRN|AUX|NUL|CONIN\\$|CONOUT\\$|(COM|LPT)[0-9¹²³]) *+(\\..*)?");

  private final NameMatching matching;
  private final boolean hasWindowsRules;
  private final Set<String> files = new HashSet<>();
  private final Set<String> folders = new HashSet<>();

  ExportNames(NameMatching matching, boolean hasWindowsRules) {
    this.matching = matching;
    this.hasWindowsRules = hasWindowsRules;
  }

  /** Tries the folder out, since a stick or a share keeps the rules of Windows on any system. */
  static ExportNames in(Path folder) throws IOException {
    String name = ".oxql" + UUID.randomUUID();
    boolean hasWindowsRules = FileNames.ON_WINDOWS || !canCreate(folder, name + "?");
    String accented = canCreate(folder, name + "é") ? name + "é" : name;
    Path probe = Files.createFile(FileNames.resolve(folder, accented));
    try {
      return new ExportNames(NameMatching.of(folder, Set.of(accented)), hasWindowsRules);
    } finally {
      Files.delete(probe);
    }
  }

  private static boolean canCreate(Path folder, String name) {
    try {
      Files.delete(Files.createFile(FileNames.resolve(folder, name)));
      return true;
    } catch (IOException refused) {
      return false;
    }
  }

  /** A path inside the folder that is still free, and as close to {@code name} as may be. */
  String claim(String name) {
    List<String> steps =
        Arrays.stream(name.split("/", -1)).filter(step -> !step.isEmpty()).map(this::safe).toList();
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

  /** macOS also takes ß for ss, as the capitals do. */
  private String key(String path) {
    return matching.key(matching.ignoresCase() ? path.toUpperCase(Locale.ROOT) : path);
  }

  private String safe(String step) {
    String allowed = step.equals(".") || step.equals("..") ? step.replace('.', '_') : step;
    allowed = (hasWindowsRules ? FORBIDDEN_BY_WINDOWS : FORBIDDEN).matcher(allowed).replaceAll("_");
    if (hasWindowsRules && DEVICE.matcher(allowed).matches()) {
      allowed = "_" + allowed;
    }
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
