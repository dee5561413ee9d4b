package org.oxql.jdbc;

import com.google.common.base.Ascii;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;

/**
 * A parsed URL with its properties. Those after the URL win over those given beside it; unknown and
 * empty ones are dropped. A semicolon in a path or a value is written twice.
 *
 * @param location the folder, the files or the name of a temporary database
 */
record ConnectionUrl(Kind kind, String location, Map<Property, String> properties) {
  static final String FORMS =
      "Use jdbc:oxql:<database folder>, jdbc:oxql:files:<XML files>, jdbc:oxql:mem: or"
          + " jdbc:oxql:http://host:port.";

  private static final String PREFIX = "jdbc:oxql:";

  /**
   * Two letters at least, so that a Windows drive is no scheme. A {@code file://} URL names a
   * folder, while a bare {@code file:} is more likely a slip for {@code files:}.
   */
  private static final Pattern SCHEME = Pattern.compile("(?i)(?!file://)[a-z]{2,}:");

  /** What a URL opens. */
  enum Kind {
    MEMORY("mem:"),
    FILES("files:"),
    HTTP("http:"),
    HTTPS("https:"),
    FOLDER("");

    private final String scheme;

    Kind(String scheme) {
      this.scheme = scheme;
    }
  }

  static boolean isOurs(String url) {
    return url.regionMatches(true, 0, PREFIX, 0, PREFIX.length());
  }

  static ConnectionUrl parse(String url, @Nullable Properties given) {
    List<String> parts = splitAtSemicolons(url.substring(PREFIX.length()));
    Map<Property, String> properties = new EnumMap<>(Property.class);
    if (given != null) {
      given.stringPropertyNames().forEach(name -> put(properties, name, given.getProperty(name)));
      // Pools put booleans and numbers here, which stringPropertyNames leaves out.
      given.forEach((name, value) -> put(properties, name.toString(), value.toString()));
    }
    for (String part : parts.subList(1, parts.size())) {
      int equals = part.indexOf('=');
      if (equals > 0) {
        put(properties, part.substring(0, equals), part.substring(equals + 1));
      } else if (!part.isBlank()) {
        throw refusal(
            "Each semicolon in the URL must be followed by name=value. Write a semicolon that"
                + " belongs to a path or a value twice.");
      }
    }
    return of(parts.get(0), Collections.unmodifiableMap(properties));
  }

  /** For tools that ask for the properties while the URL is still being typed. */
  static ConnectionUrl parseLeniently(@Nullable String url, @Nullable Properties given) {
    try {
      return parse(url != null && isOurs(url) ? url : PREFIX + Kind.MEMORY.scheme, given);
    } catch (OxqlException unfinished) {
      return new ConnectionUrl(Kind.MEMORY, "", Map.of());
    }
  }

  private static ConnectionUrl of(String target, Map<Property, String> properties) {
    Matcher matcher = SCHEME.matcher(target);
    String scheme = matcher.lookingAt() ? matcher.group() : "";
    String location = target.substring(scheme.length());
    for (Kind kind : Kind.values()) {
      if (Ascii.equalsIgnoreCase(kind.scheme, scheme)) {
        if (location.isBlank() && kind != Kind.MEMORY) {
          throw refusal("The URL does not say what to open. " + FORMS);
        }
        return new ConnectionUrl(kind, location, properties);
      }
    }
    throw refusal("There is no URL of the form " + PREFIX + scheme + ". " + FORMS);
  }

  private static List<String> splitAtSemicolons(String text) {
    List<String> parts = new ArrayList<>();
    StringBuilder part = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      if (text.startsWith(";;", i)) {
        part.append(';');
        i++;
      } else if (text.charAt(i) == ';') {
        parts.add(part.toString());
        part.setLength(0);
      } else {
        part.append(text.charAt(i));
      }
    }
    parts.add(part.toString());
    return parts;
  }

  private static void put(Map<Property, String> properties, String name, String value) {
    Property property = Property.named(name.strip());
    if (property != null && !value.isEmpty()) {
      properties.put(property, property.check(value));
    }
  }

  private static OxqlException refusal(String message) {
    return new OxqlException(ErrorCode.CANNOT_OPEN, message);
  }

  String get(Property property) {
    return properties.getOrDefault(property, property.defaultValue());
  }

  boolean isOn(Property property) {
    return Boolean.parseBoolean(get(property));
  }

  boolean isRemote() {
    return kind == Kind.HTTP || kind == Kind.HTTPS;
  }

  /** What stands between the driver's prefix and the properties. */
  String target() {
    return kind.scheme + location;
  }

  String user() {
    return properties.getOrDefault(Property.USER, System.getProperty("user.name", ""));
  }

  /** A URL that opens the same, without the user and the password. */
  @Override
  public String toString() {
    StringBuilder url = new StringBuilder(PREFIX + kind.scheme + location.replace(";", ";;"));
    properties.forEach(
        (property, value) -> {
          if (property != Property.PASSWORD
              && property != Property.TRUST_STORE_PASSWORD
              && property != Property.USER) {
            url.append(';').append(property.key()).append('=').append(value.replace(";", ";;"));
          }
        });
    return url.toString();
  }
}
