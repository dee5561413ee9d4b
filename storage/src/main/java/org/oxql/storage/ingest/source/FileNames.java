package org.oxql.storage.ingest.source;

import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HexFormat;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;

/**
 * Converts between text and paths in any script. A JVM that was started without a locale, as in
 * most containers, can name only ASCII files; there, other names are taken to be UTF-8.
 */
public final class FileNames {
  private FileNames() {}

  /** The absolute path for what a user wrote, where {@code ~} is the home folder. */
  public static Path path(String text) {
    boolean inHome = text.equals("~") || text.startsWith("~/");
    try {
      return resolve(
          Path.of("").toAbsolutePath(),
          inHome ? System.getProperty("user.home") + text.substring(1) : text);
    } catch (InvalidPathException e) {
      throw new OxqlException(ErrorCode.FILE_NOT_FOUND, "'" + text + "' is not a valid path.", e);
    }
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
