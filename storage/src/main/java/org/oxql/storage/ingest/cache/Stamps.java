package org.oxql.storage.ingest.cache;

import static java.util.Objects.requireNonNull;

import com.google.common.hash.Hashing;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.zip.CRC32C;
import java.util.zip.Checksum;
import org.oxql.storage.Work;
import org.oxql.storage.ingest.source.FileNames;

/**
 * Tells whether a file has changed. A stamp sums up size, modification time, inode and change time,
 * which no program can set back. Windows gives Java no change time and FAT keeps none, so there a
 * checksum of the content stands in.
 */
public final class Stamps {
  /** For a file so new that it could change again without its times changing. Equals nothing. */
  private static final long UNSETTLED = 0;

  private static final long ABSENT = 1;
  private static final Duration FINE_TICK = Duration.ofMillis(20);
  private static final Duration COARSE_TICK = Duration.ofSeconds(2);

  /** File systems whose times are this coarse give another time in place of the change time. */
  private static final long FAT_TICK_NANOS = 10_000_000;

  private final Work work;
  private final Map<Path, Long> taken = new HashMap<>();
  private final byte[] buffer = new byte[64 << 10];
  private boolean waited;

  public Stamps(Work work) {
    this.work = work;
  }

  /** The stamp that the file had when this was first asked, which must be before it is read. */
  public long of(Path file) {
    return taken.computeIfAbsent(file, this::take);
  }

  public boolean isUnchanged(Path file, long earlier) {
    return earlier != UNSETTLED && of(file) == earlier;
  }

  /** Whether all these files, named by their absolute paths, still have their stamps. */
  public boolean areUnchanged(Map<String, Long> earlier) {
    return earlier.entrySet().stream()
        .allMatch(file -> isUnchanged(FileNames.path(file.getKey()), file.getValue()));
  }

  private long take(Path file) {
    work.check();
    long stamp = read(file);
    if (stamp == UNSETTLED && !waited) {
      waited = true;
      LockSupport.parkNanos(FINE_TICK.toNanos());
      return read(file);
    }
    return stamp;
  }

  private long read(Path file) {
    boolean isUnix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
    Map<String, Object> attributes;
    try {
      attributes =
          Files.readAttributes(
              file, isUnix ? "unix:size,lastModifiedTime,ctime,ino" : "size,lastModifiedTime");
    } catch (IOException e) {
      return ABSENT;
    }
    FileTime modified = (FileTime) requireNonNull(attributes.get("lastModifiedTime"));
    FileTime changed = (FileTime) attributes.getOrDefault("ctime", modified);
    Duration tick = changed.to(TimeUnit.MICROSECONDS) % 1_000_000 == 0 ? COARSE_TICK : FINE_TICK;
    if (Duration.between(changed.toInstant(), Instant.now()).abs().compareTo(tick) < 0) {
      return UNSETTLED;
    }
    long size = (Long) requireNonNull(attributes.get("size"));
    boolean hasChangeTime = isUnix && changed.to(TimeUnit.NANOSECONDS) % FAT_TICK_NANOS != 0;
    return Hashing.murmur3_128()
        .newHasher()
        .putLong(size)
        .putLong(modified.to(TimeUnit.NANOSECONDS))
        .putLong(changed.to(TimeUnit.NANOSECONDS))
        .putLong((Long) attributes.getOrDefault("ino", 0L))
        .putLong(hasChangeTime || size == 0 ? 0 : checksum(file))
        .hash()
        .asLong();
  }

  private long checksum(Path file) {
    if (!Files.isRegularFile(file)) {
      return 0;
    }
    Checksum sum = new CRC32C();
    try (InputStream in = Files.newInputStream(file)) {
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        work.check();
        sum.update(buffer, 0, count);
      }
      return sum.getValue();
    } catch (IOException unreadable) {
      return -1;
    }
  }
}
