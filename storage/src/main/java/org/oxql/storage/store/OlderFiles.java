package org.oxql.storage.store;

import com.google.common.base.CharMatcher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.rocksdb.LiveFileMetaData;
import org.rocksdb.ReadOptions;
import org.rocksdb.RocksDBException;
import org.rocksdb.Slice;
import org.rocksdb.SstFileReader;
import org.rocksdb.SstFileReaderIterator;

/**
 * A temporary folder with links to a store's files, but for its log and the table files whose part
 * of the catalogue is unreadable. If those are the newest, RocksDB finds in the rest the whole
 * state from before them. The store's own folder stays as it is.
 */
final class OlderFiles implements AutoCloseable {
  private final Path links;
  private long firstLeftOut = Long.MAX_VALUE;

  OlderFiles(Path folder, Tuning tuning) throws IOException {
    links = Files.createTempDirectory("oxql-salvage");
    try (Stream<Path> files = Files.list(KeyValueStore.dataFolder(folder))) {
      Path data = Files.createDirectory(KeyValueStore.dataFolder(links));
      for (Path file : files.toList()) {
        String name = String.valueOf(file.getFileName());
        if (name.matches("[0-9]+\\.sst") && !hasReadableCatalog(folder, file, tuning)) {
          firstLeftOut = Math.min(firstLeftOut, numberOf(name));
        } else if (name.matches("[0-9]+\\.sst|MANIFEST-[0-9]+|CURRENT")) {
          link(data.resolve(name), file.toAbsolutePath());
        }
      }
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  private static boolean hasReadableCatalog(Path folder, Path file, Tuning tuning) {
    try (SstFileReader reader = new SstFileReader(tuning.database);
        Slice bound = new Slice(new byte[] {Keys.CATALOG + 1});
        ReadOptions options = new ReadOptions().setIterateUpperBound(bound)) {
      reader.open(NativePaths.of(folder, file));
      try (SstFileReaderIterator entries = reader.newIterator(options)) {
        entries.seekToFirst();
        while (entries.isValid()) {
          entries.next();
        }
        entries.status();
      }
      return true;
    } catch (RocksDBException damaged) {
      return false;
    }
  }

  private static void link(Path link, Path target) throws IOException {
    try {
      Files.createSymbolicLink(link, target);
    } catch (IOException notAllowedOnWindows) {
      Files.createLink(link, target);
    }
  }

  private static long numberOf(String fileName) {
    return Long.parseLong(CharMatcher.inRange('0', '9').retainFrom(fileName));
  }

  Path folder() {
    return links;
  }

  /** The extents whose own table files were written after the catalogue that is left. */
  Set<Long> laterExtents(List<LiveFileMetaData> files) {
    long newestSmall =
        files.stream()
            .filter(file -> file.smallestKey()[0] != Keys.BULK)
            .mapToLong(file -> numberOf(file.fileName()))
            .max()
            .orElse(0);
    Set<Long> extents = new HashSet<>();
    for (LiveFileMetaData file : files) {
      if (file.smallestKey()[0] == Keys.BULK
          && numberOf(file.fileName()) > Math.min(newestSmall, firstLeftOut)) {
        extents.add(Keys.extent(file.smallestKey()));
      }
    }
    return extents;
  }

  @Override
  public void close() {
    Folders.deleteQuietly(links);
  }
}
