package org.oxql.storage.ingest.cache;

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
 * Locks on files, between processes and between threads. The system keeps one lock for a process
 * and drops it when any channel to the file closes, so all holders in this JVM share one channel.
 */
final class FileLocks {
  private static final Map<Path, Held> HELD = new HashMap<>();

  private static final class Held {
    private final FileChannel channel;
    private final boolean shared;
    private int holders;

    Held(FileChannel channel, boolean shared) {
      this.channel = channel;
      this.shared = shared;
    }
  }

  private FileLocks() {}

  /** Takes the lock if that needs no waiting, creating the file if need be. */
  static synchronized boolean tryLock(Path file, boolean shared) throws IOException {
    Held held = HELD.get(file);
    if (held == null) {
      FileChannel channel =
          FileChannel.open(
              file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
      if (!tryLock(channel, shared)) {
        return false;
      }
      held = new Held(channel, shared);
      HELD.put(file, held);
    } else if (!shared || !held.shared) {
      return false;
    }
    held.holders++;
    return true;
  }

  private static boolean tryLock(FileChannel channel, boolean shared) throws IOException {
    boolean locked = false;
    try {
      locked = channel.tryLock(0, Long.MAX_VALUE, shared) != null;
      return locked;
    } catch (OverlappingFileLockException heldUnderAnotherClassLoader) {
      return false;
    } finally {
      if (!locked) {
        channel.close();
      }
    }
  }

  static synchronized void unlock(Path file) {
    Held held = requireNonNull(HELD.get(file));
    if (--held.holders == 0) {
      HELD.remove(file);
      try {
        held.channel.close();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
