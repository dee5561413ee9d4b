package org.oxql.storage.ingest.source;

import com.google.common.base.Utf8;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * The entries of a zip file. Commons Compress reads more kinds of zip file than the JDK does, but
 * takes several times the memory for each entry, so the JDK reads those with very many.
 *
 * @param names the names of the files, as they are stored
 */
record ZipDirectory(
    List<String> names,
    Function<String, @Nullable ZipEntry> entries,
    Opener opener,
    Closeable file) {
  private static final int MANY_ENTRIES = 20_000;

  interface Opener {
    InputStream open(ZipEntry entry) throws IOException;
  }

  static ZipDirectory open(Path file) throws IOException {
    ZipDirectory lean = openIfMany(file);
    if (lean != null) {
      return lean;
    }
    ZipFile zip = ZipFile.builder().setPath(file).setCharset("IBM437").get();
    List<String> names = new ArrayList<>();
    Map<String, ZipEntry> entries = new HashMap<>();
    for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
      if (!entry.isDirectory() && !entry.isUnixSymlink()) {
        String name = nameOf(entry);
        names.add(name);
        entries.putIfAbsent(name, entry);
      }
    }
    return new ZipDirectory(names, entries::get, entry -> read(zip, (ZipArchiveEntry) entry), zip);
  }

  private static @Nullable ZipDirectory openIfMany(Path file) throws IOException {
    java.util.zip.ZipFile zip;
    try {
      zip = new java.util.zip.ZipFile(file.toFile());
    } catch (IOException | IllegalArgumentException beyondTheJdk) {
      return null;
    }
    if (zip.size() < MANY_ENTRIES) {
      zip.close();
      return null;
    }
    List<String> names =
        zip.stream().filter(entry -> !entry.isDirectory()).map(ZipEntry::getName).toList();
    return new ZipDirectory(names, zip::getEntry, zip::getInputStream, zip);
  }

  /** Many programs write UTF-8 names without saying so. */
  private static String nameOf(ZipArchiveEntry entry) {
    byte[] raw = entry.getRawName();
    return Utf8.isWellFormed(raw) ? new String(raw, StandardCharsets.UTF_8) : entry.getName();
  }

  private static InputStream read(ZipFile zip, ZipArchiveEntry entry) throws IOException {
    if (!zip.canReadEntryData(entry)) {
      throw new IOException("it is encrypted, or compressed in a way that is not supported");
    }
    return zip.getInputStream(entry);
  }
}
