package org.oxql.storage.ingest.parse;

import java.util.Locale;
import java.util.Map;

/** Media types by file name, from a fixed table so that they are the same on every machine. */
final class MediaTypes {
  private static final int LONGEST_NAME = 2_000;
  private static final Map<String, String> IMAGES =
      Map.ofEntries(
          Map.entry("png", "image/png"),
          Map.entry("jpg", "image/jpeg"),
          Map.entry("jpeg", "image/jpeg"),
          Map.entry("jp2", "image/jp2"),
          Map.entry("gif", "image/gif"),
          Map.entry("svg", "image/svg+xml"),
          Map.entry("webp", "image/webp"),
          Map.entry("avif", "image/avif"),
          Map.entry("heic", "image/heic"),
          Map.entry("bmp", "image/bmp"),
          Map.entry("tif", "image/tiff"),
          Map.entry("tiff", "image/tiff"),
          Map.entry("ico", "image/vnd.microsoft.icon"),
          Map.entry("cgm", "image/cgm"),
          Map.entry("emf", "image/emf"),
          Map.entry("wmf", "image/wmf"),
          Map.entry("eps", "application/postscript"));

  private MediaTypes() {}

  static boolean isImage(String literal) {
    return literal.length() <= LONGEST_NAME && IMAGES.containsKey(extension(literal));
  }

  static String of(Reference.Kind kind, String literal) {
    return switch (kind) {
      case DTD, MODULE -> "application/xml-dtd";
      case ENTITY -> "application/xml-external-parsed-entity";
      case SCHEMA -> "application/xml";
      case MEDIA -> IMAGES.getOrDefault(extension(literal), "application/octet-stream");
    };
  }

  private static String extension(String literal) {
    int start = literal.lastIndexOf('.') + 1;
    int end = start;
    while (end < literal.length() && "?# ".indexOf(literal.charAt(end)) < 0) {
      end++;
    }
    return start == 0 ? "" : literal.substring(start, end).toLowerCase(Locale.ROOT);
  }
}
