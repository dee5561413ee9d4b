package org.oxql.storage.ingest.source;

import com.google.common.base.Utf8;
import com.google.common.io.ByteSource;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** A zip file, read in name order. */
final class ZipArchive implements Archive {
  private final ZipFile zip;
  private final Meter meter;
  private final boolean onDisk;
  private final Map<String, ByteSource> byName = new HashMap<>();
  private final Iterator<Member> members;

  /** Bytes that may still count as read, so that entries which share bytes gain nothing by it. */
  private long uncounted;

  /** {@code onDisk} is false for a zip file that was itself unpacked from another file. */
  ZipArchive(Path file, boolean onDisk, Meter meter) throws IOException {
    this.uncounted = Files.size(file);
    this.zip = ZipFile.builder().setPath(file).setCharset("IBM437").get();
    this.meter = meter;
    this.onDisk = onDisk;
    List<Member> all = new ArrayList<>();
    for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
      if (!entry.isDirectory() && !entry.isUnixSymlink()) {
        Member member = new Member(nameOf(entry), entry.getSize(), Contents.of(() -> open(entry)));
        all.add(member);
        byName.putIfAbsent(member.name(), member.content());
      }
    }
    all.sort(Comparator.comparing(Member::name));
    this.members = all.iterator();
  }

  /** Many programs write UTF-8 names without saying so. */
  private static String nameOf(ZipArchiveEntry entry) {
    byte[] raw = entry.getRawName();
    return Archive.memberName(
        Utf8.isWellFormed(raw) ? new String(raw, StandardCharsets.UTF_8) : entry.getName());
  }

  private InputStream open(ZipArchiveEntry entry) throws IOException {
    if (!zip.canReadEntryData(entry)) {
      throw new IOException("it is encrypted, or compressed in a way that is not supported");
    }
    if (onDisk) {
      long packed = Math.min(uncounted, entry.getCompressedSize());
      uncounted -= packed;
      meter.countPacked(packed);
    }
    return meter.unpacked(
        new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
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
  public @Nullable Member next() {
    return members.hasNext() ? members.next() : null;
  }

  @Override
  public @Nullable ByteSource find(String name) {
    return byName.get(name);
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
