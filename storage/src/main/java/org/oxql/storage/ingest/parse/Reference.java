package org.oxql.storage.ingest.parse;

import com.google.common.io.ByteSource;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A document's mention of another file.
 *
 * @param literal the path or URL as written
 * @param referrer the file in which it is written; null for the document itself
 */
public record Reference(
    Kind kind, String literal, @Nullable String publicId, @Nullable Resource referrer) {
  private static final Pattern SCHEME = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]*+:");

  private static final Pattern FILE_SCHEME =
      Pattern.compile("(?i)^file:(//(localhost)?(?=/))?(/(?=[a-z]:))?");

  /** What the file is wanted as. */
  public enum Kind {
    /** The DTD that the DOCTYPE names. */
    DTD,
    /** A part of a DTD, read through a parameter entity. */
    MODULE,
    ENTITY,
    SCHEMA,
    /** An image or other unparsed entity. */
    MEDIA
  }

  /** The name it is stored under: as the document writes it, or would have to write it. */
  public String name() {
    return referrer == null ? literal : resolve(referrer.name(), literal);
  }

  /** The answer that the file was found. */
  public Lookup foundAt(String location, ByteSource content) {
    return found(location, content, false);
  }

  /** The answer that the database holds the file. */
  public Lookup storedAt(String location, ByteSource content) {
    return found(location, content, true);
  }

  private Lookup found(String location, ByteSource content, boolean stored) {
    return new Lookup(
        new Resource(name(), MediaTypes.of(kind, literal), location, content, stored), "");
  }

  /** What {@code literal} names when it is written in the file named {@code base}. */
  public static String resolve(String base, String literal) {
    if (!isRelative(literal)) {
      return literal;
    }
    String joined = base.substring(0, base.replace('\\', '/').lastIndexOf('/') + 1) + literal;
    List<String> steps = new ArrayList<>();
    for (String step : joined.replace('\\', '/').split("/", -1)) {
      String last = steps.isEmpty() ? "" : steps.get(steps.size() - 1);
      if (step.equals("..") && !last.isEmpty() && !last.equals("..")) {
        steps.remove(steps.size() - 1);
      } else if (!step.equals(".")) {
        steps.add(step);
      }
    }
    return String.join("/", steps);
  }

  public static boolean isRelative(String literal) {
    return !literal.startsWith("/")
        && !literal.startsWith("\\")
        && !SCHEME.matcher(literal).lookingAt();
  }

  /** A path or {@code file:} URL without its scheme, or null if it leads off this machine. */
  public static @Nullable String local(String literal) {
    String local = FILE_SCHEME.matcher(literal.strip().replace('\\', '/')).replaceFirst("");
    Matcher scheme = SCHEME.matcher(local);
    boolean isUrl = scheme.lookingAt() && scheme.end() > "C:".length();
    return isUrl || asPath(local).startsWith("//") ? null : local;
  }

  /** The last step of a path or URL. */
  public static String fileName(String path) {
    return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
  }

  /** A URI reference as a file path: without query and fragment, and with escapes decoded. */
  public static String asPath(String literal) {
    return unescape(literal.strip().split("[?#]", 2)[0].replace('\\', '/'));
  }

  /** Decodes escapes such as {@code %20}; any other percent sign stays. */
  public static String unescape(String path) {
    byte[] escaped = path.getBytes(StandardCharsets.UTF_8);
    ByteArrayOutputStream plain = new ByteArrayOutputStream(escaped.length);
    int i = 0;
    while (i < escaped.length) {
      if (escaped[i] == '%'
          && i + 2 < escaped.length
          && HexFormat.isHexDigit(escaped[i + 1])
          && HexFormat.isHexDigit(escaped[i + 2])) {
        plain.write(
            HexFormat.fromHexDigit(escaped[i + 1]) << 4 | HexFormat.fromHexDigit(escaped[i + 2]));
        i += 3;
      } else {
        plain.write(escaped[i++]);
      }
    }
    return plain.toString(StandardCharsets.UTF_8);
  }
}
