package org.oxql.storage.ingest.source;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;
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
  private static final Set<Integer> ZSTD_METHODS =
      Set.of(ZipMethod.ZSTD.getCode(), ZipMethod.ZSTD_DEPRECATED.getCode());

  interface Opener {
    InputStream open(ZipEntry entry) throws IOException;
  }

  static ZipDirectory open(Path file, @Nullable Charset encoding) throws IOException {
    ZipDirectory lean = openIfMany(file);
    if (lean != null) {
      return lean;
    }
    ZipFile zip = ZipFile.builder().setPath(file).setCharset(ZipNames.IBM_PC).get();
    List<String> names = new ArrayList<>();
    Map<String, ZipEntry> entries = new HashMap<>();
    List<ZipArchiveEntry> all = Collections.list(zip.getEntries());
    ZipNames decoder = new ZipNames(all, encoding);
    for (ZipArchiveEntry entry : all) {
      if (!entry.isDirectory() && !entry.isUnixSymlink()) {
        String name = decoder.of(entry);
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

  private static InputStream read(ZipFile zip, ZipArchiveEntry entry) throws IOException {
    if (ZSTD_METHODS.contains(entry.getMethod())
        && !entry.getGeneralPurposeBit().usesEncryption()) {
      // Commons Compress would ask for a native library.
      return Compression.ZSTD.decompress(zip.getRawInputStream(entry));
    }
    if (!zip.canReadEntryData(entry)) {
      throw new IOException("it is encrypted, or compressed in a way that is not supported");
    }
    return zip.getInputStream(entry);
  }
}
