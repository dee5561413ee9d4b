package org.oxql.storage.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;

/**
 * Locks on files, between processes, threads and copies of the driver. POSIX keeps one lock for a
 * process and drops it when any channel to the file closes. So the holders in this copy share one
 * channel, and a copy claims the file in a system property, which all class loaders see, before it
 * opens one. Files must be given by their real paths.
 */
public final class FileLocks {
  private static final String CLAIM = "oxql.locked:";
  private static final Map<Path, Held> HELD = new HashMap<>();

  /** Channels to files that this JVM has locked without a claim, which closing would unlock. */
  private static final Map<Path, FileChannel> KEPT_OPEN = new HashMap<>();

  /** How an attempt to lock has ended. */
  public enum Outcome {
    LOCKED,
    /** Another process or thread holds it. */
    BUSY,
    /** Java lets only one class loader lock a file, even if the lock is shared. */
    HELD_BY_OTHER_COPY
  }

  private static final class Held {
    private final FileChannel channel;
    private final boolean shared;
    private int holders = 1;

    Held(FileChannel channel, boolean shared) {
      this.channel = channel;
      this.shared = shared;
    }
  }

  private FileLocks() {}

  /** Takes the lock if that needs no waiting, creating the file if need be. */
  public static synchronized Outcome tryLock(Path file, boolean shared) throws IOException {
    Held held = HELD.get(file);
    if (held != null) {
      if (!shared || !held.shared) {
        return Outcome.BUSY;
      }
      held.holders++;
      return Outcome.LOCKED;
    }
    if (System.getProperties().putIfAbsent(CLAIM + file, "true") != null) {
      return Outcome.HELD_BY_OTHER_COPY;
    }
    try {
      return lockClaimed(file, shared);
    } finally {
      if (!HELD.containsKey(file)) {
        System.clearProperty(CLAIM + file);
      }
    }
  }

  private static Outcome lockClaimed(Path file, boolean shared) throws IOException {
    FileChannel channel = KEPT_OPEN.remove(file);
    if (channel == null) {
      channel =
          FileChannel.open(
              file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
    }
    try {
      if (channel.tryLock(0, Long.MAX_VALUE, shared) == null) {
        return Outcome.BUSY;
      }
      HELD.put(file, new Held(channel, shared));
      return Outcome.LOCKED;
    } catch (OverlappingFileLockException heldByAnOlderDriver) {
      KEPT_OPEN.put(file, channel);
      return Outcome.HELD_BY_OTHER_COPY;
    } finally {
      if (!HELD.containsKey(file) && !KEPT_OPEN.containsKey(file)) {
        channel.close();
      }
    }
  }

  public static synchronized void unlock(Path file) {
    Held held = requireNonNull(HELD.get(file));
    if (--held.holders == 0) {
      HELD.remove(file);
      try {
        held.channel.close();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      } finally {
        System.clearProperty(CLAIM + file);
      }
    }
  }
}
