package org.oxql.storage.ingest;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.oxql.storage.ingest.source.Compression;

/** Makes archives from names and contents in turn; a content is text or bytes. */
final class Packing {
  private Packing() {}

  static byte[] compress(Compression compression, Object content) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = compression.compress(packed)) {
      out.write(bytes(content));
    }
    return packed.toByteArray();
  }

  static byte[] zip(Object... members) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(packed)) {
      for (int i = 0; i < members.length; i += 2) {
        out.putNextEntry(new ZipEntry((String) members[i]));
        out.write(bytes(members[i + 1]));
      }
    }
    return packed.toByteArray();
  }

  static byte[] tar(Object... members) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (TarArchiveOutputStream out = new TarArchiveOutputStream(packed, "UTF-8")) {
      for (int i = 0; i < members.length; i += 2) {
        byte[] content = bytes(members[i + 1]);
        TarArchiveEntry entry = new TarArchiveEntry((String) members[i], true);
        entry.setSize(content.length);
        out.putArchiveEntry(entry);
        out.write(content);
        out.closeArchiveEntry();
      }
    }
    return packed.toByteArray();
  }

  private static byte[] bytes(Object content) {
    return content instanceof String text
        ? text.getBytes(StandardCharsets.UTF_8)
        : (byte[]) content;
  }
}
