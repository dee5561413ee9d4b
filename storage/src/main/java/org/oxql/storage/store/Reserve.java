package org.oxql.storage.store;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Random;

/**
 * A file that only takes up room. On a full disk it gives way to the few writes that it takes to
 * open the database and drop a collection.
 */
public final class Reserve {
  private static final int BYTES = 256 << 10;

  private final Path folder;
  private final File file;
  private boolean whole;

  public Reserve(Path folder) {
    this.folder = folder;
    this.file = folder.resolve("oxql.reserve").toFile();
  }

  public void releaseIfNeeded() {
    if (KeyValueStore.isShortOfSpace(folder) && file.delete()) {
      whole = false;
    }
  }

  /** Takes as much of the room back as there is. */
  public void refill() {
    if (whole) {
      return;
    }
    // Zeros would take no room on a file system that compresses.
    byte[] missing = new byte[(int) Math.max(0, BYTES - file.length())];
    new Random().nextBytes(missing);
    try (OutputStream out = new FileOutputStream(file, true)) {
      out.write(missing);
      whole = true;
    } catch (IOException stillFull) {
      // The next transaction tries again.
    }
  }
}
