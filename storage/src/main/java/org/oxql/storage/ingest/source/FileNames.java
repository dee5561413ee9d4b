package org.oxql.storage.ingest.source;

import java.io.File;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.ingest.parse.Reference;

/**
 * Converts between text and paths in any script. A JVM that was started without a locale, as in
 * most containers, can name only ASCII files; there, other names are taken to be UTF-8.
 */
public final class FileNames {
  public static final boolean ON_WINDOWS = File.separatorChar == '\\';

  private static final Pattern QUOTED = Pattern.compile("\\s*+([\"'])(.+)\\1\\s*+");
  private static final Pattern FILE_URL =
      Pattern.compile("(?i)file:(?://(?<host>[^/\\\\:]*+)(?=[/\\\\])|//)?(?<path>(?:/|[a-z]:).*)");
  private static final Pattern SLASH_BEFORE_DRIVE = Pattern.compile("(?i)^/(?=[a-z]:)");

  private FileNames() {}

  /**
   * The absolute path for what a user wrote, in any form that {@link #plain} takes. Every path of a
   * user comes through here.
   */
  public static Path path(String text) {
    try {
      return absolute(plain(text));
    } catch (InvalidPathException e) {
      throw new OxqlException(ErrorCode.FILE_NOT_FOUND, "'" + text + "' is not a valid path.", e);
    }
  }

  /**
   * A path or glob as the system spells it: without quotes around it, as Explorer's "Copy as path"
   * gives them, not as a {@code file:} URL, and with the home folder for {@code ~}. Quotes and
   * {@code file:} stay if there is a file of that very name.
   */
  public static String plain(String text) {
    return plain(text, ON_WINDOWS, System.getProperty("user.home"), FileNames::exists);
  }

  static String plain(String text, boolean onWindows, String home, Predicate<String> exists) {
    if (text.equals("~") || text.startsWith("~/") || (onWindows && text.startsWith("~\\"))) {
      return home + text.substring(1);
    }
    Matcher quoted = QUOTED.matcher(text);
    if (quoted.matches() && !exists.test(text)) {
      return plain(quoted.group(2), onWindows, home, exists);
    }
    Matcher url = FILE_URL.matcher(text);
    String path = url.matches() && !exists.test(text) ? pathOf(url, onWindows) : null;
    String local = path == null ? text : path;
    return onWindows ? SLASH_BEFORE_DRIVE.matcher(local).replaceFirst("") : local;
  }

  /** Null for a file of another machine, which only Windows can name. */
  private static @Nullable String pathOf(Matcher url, boolean onWindows) {
    String host = url.group("host");
    String path = Reference.unescape(url.group("path"));
    if (host == null || host.isEmpty() || host.equalsIgnoreCase("localhost")) {
      return path;
    }
    return onWindows ? "//" + host + path : null;
  }

  private static boolean exists(String text) {
    try {
      return Files.exists(absolute(text));
    } catch (InvalidPathException e) {
      return false;
    }
  }

  private static Path absolute(String text) {
    return resolve(Path.of("").toAbsolutePath(), text);
  }

  /** Like {@link Path#resolve(String)}, which also throws {@link InvalidPathException}. */
  public static Path resolve(Path folder, String other) {
    try {
      return folder.resolve(other);
    } catch (InvalidPathException e) {
      if (other.indexOf('\0') >= 0 || !folder.getFileSystem().getSeparator().equals("/")) {
        throw e;
      }
      StringBuilder uri = new StringBuilder("file://");
      uri.append(other.startsWith("/") ? "" : folder.toUri().getRawPath().replaceAll("/$", ""));
      for (String step : other.split("/", -1)) {
        if (!step.isEmpty()) {
          byte[] bytes = step.getBytes(StandardCharsets.UTF_8);
          uri.append('/').append(HexFormat.of().withPrefix("%").formatHex(bytes));
        }
      }
      return Path.of(URI.create(uri.toString()));
    }
  }

  /** An absolute path as text. Bytes that are no text in any case stay escaped, as in a URL. */
  public static String text(Path path) {
    String text = path.toString();
    if (text.indexOf('\uFFFD') < 0 && text.indexOf('?') < 0) {
      return text;
    }
    URI uri = path.toUri();
    String decoded = uri.getPath().indexOf('\uFFFD') < 0 ? uri.getPath() : uri.getRawPath();
    return decoded.endsWith("/") ? decoded.substring(0, decoded.length() - 1) : decoded;
  }

  /** The last step of an absolute path. */
  public static String name(Path path) {
    String text = text(path);
    return text.substring(text.lastIndexOf(path.getFileSystem().getSeparator()) + 1);
  }
}
