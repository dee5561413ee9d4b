package org.oxql.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The name and version that the driver reports. The build writes the version into a resource. */
final class Product {
  static final String NAME = "OXQL";
  static final String VERSION;
  static final int MAJOR;
  static final int MINOR;

  static {
    Matcher version = Pattern.compile("(\\d+)\\.(\\d+)\\S*").matcher(resource("version.txt"));
    boolean built = version.find();
    VERSION = built ? version.group() : "0.0.0";
    MAJOR = built ? Integer.parseInt(version.group(1)) : 0;
    MINOR = built ? Integer.parseInt(version.group(2)) : 0;
  }

  private Product() {}

  private static String resource(String name) {
    try (InputStream in = Product.class.getResourceAsStream(name)) {
      return in == null ? "" : new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
