package org.oxql.storage.ingest.source;

import static java.util.Objects.requireNonNull;

import com.google.common.io.ByteSource;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import org.jspecify.annotations.Nullable;

/** A zip file, read in name order. */
final class ZipArchive implements Archive {
  private final ZipDirectory directory;
  private final Meter meter;
  private final Iterator<String> storedNames;

  /** The stored name for each member whose own name differs from it. */
  private final Map<String, String> renamed = new HashMap<>();

  /** Bytes that may still count as read, so that entries which share bytes gain nothing by it. */
  private long uncounted;

  /**
   * Opens the file.
   *
   * @param onDisk false for a zip file that was itself unpacked from another file
   * @param encoding what the user gave for the documents, which may fit the names too
   */
  ZipArchive(Path file, boolean onDisk, @Nullable Charset encoding, Meter meter)
      throws IOException {
    this.uncounted = onDisk ? Files.size(file) : 0;
    this.directory = ZipDirectory.open(file, encoding);
    this.meter = meter;
    this.storedNames = directory.names().stream().sorted().iterator();
    for (String stored : directory.names()) {
      String name = Archive.memberName(stored);
      if (!name.equals(stored)) {
        renamed.putIfAbsent(name, stored);
      }
    }
  }

  @Override
  public @Nullable Member next() {
    if (!storedNames.hasNext()) {
      return null;
    }
    String stored = storedNames.next();
    ZipEntry entry = requireNonNull(directory.entries().apply(stored));
    return new Member(Archive.memberName(stored), entry.getSize(), Contents.of(() -> open(entry)));
  }

  @Override
  public @Nullable ByteSource find(String name) {
    ZipEntry entry = directory.entries().apply(renamed.getOrDefault(name, name));
    return entry == null || entry.isDirectory() ? null : Contents.of(() -> open(entry));
  }

  private InputStream open(ZipEntry entry) throws IOException {
    long packed = Math.min(uncounted, entry.getCompressedSize());
    uncounted -= packed;
    meter.countPacked(packed);
    return meter.unpacked(
        new CheckedInputStream(directory.opener().open(entry), new CRC32()) {
          @Override
          public int read(byte[] bytes, int offset, int length) throws IOException {
            int count = super.read(bytes, offset, length);
            if (count < 0 && getChecksum().getValue() != entry.getCrc()) {
              throw new IOException("its checksum shows that the archive is damaged");
            }
            return count;
          }
        });
  }

  @Override
  public void close() throws IOException {
    directory.file().close();
  }
}
