package org.oxql.storage.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.Closeable;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.SortedMap;
import java.util.TreeMap;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.store.Failures;
import org.oxql.storage.store.FileLocks;
import org.oxql.storage.store.Folders;
import org.oxql.storage.store.KeyValueStore;

/**
 * The files of a database's folder: {@code oxql.format}, which holds the format version as decimal
 * text; {@code oxql.lock}, held by the writing process; the {@link Receipt}; the reserve; and
 * RocksDB's files under {@code data}.
 */
final class DatabaseFolder {
  static final int FORMAT = 1;

  private static final String FORMAT_FILE = "oxql.format";
  private static final String LOCK_FILE = "oxql.lock";

  private DatabaseFolder() {}

  /** The lock file comes first, so this is also true after a crash during creation. */
  static boolean isDatabase(Path folder) {
    return Files.exists(folder.resolve(FORMAT_FILE)) || Files.exists(folder.resolve(LOCK_FILE));
  }

  static boolean isComplete(Path folder) {
    return Files.exists(folder.resolve(FORMAT_FILE));
  }

  static OxqlException notADatabase(Path folder) {
    String what = Files.isDirectory(folder) ? "a folder that holds no OXQL database" : "a file";
    return new OxqlException(
        ErrorCode.CANNOT_OPEN,
        Files.exists(folder)
            ? "%s is %s, so it was left untouched. To query XML files where they are, use jdbc:oxql:files:%s"
                .formatted(folder, what, folder)
            : "There is no database at " + folder + ", and a read-only connection creates none.");
  }

  static void checkFormat(Path folder) throws IOException {
    String text = new String(Files.readAllBytes(folder.resolve(FORMAT_FILE)), UTF_8).strip();
    if (!text.matches("[1-9][0-9]{0,8}")) {
      throw Failures.damaged(folder, FORMAT_FILE + " holds no format version", null);
    }
    if (Integer.parseInt(text) > FORMAT) {
      throw new OxqlException(
          ErrorCode.FORMAT_TOO_NEW,
          ("Cannot open the database at %s: it uses format %s, and this driver reads formats up to"
                  + " %d. Nothing was changed. Open it with a newer driver.")
              .formatted(folder, text, FORMAT));
    }
  }

  /** Writes the format file, which completes a new database. */
  static void markComplete(Path folder, boolean durable) throws IOException {
    Path draft = folder.resolve(FORMAT_FILE + ".new");
    try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
      out.write((FORMAT + "\n").getBytes(UTF_8));
      if (durable) {
        out.getFD().sync();
      }
    }
    Files.move(draft, folder.resolve(FORMAT_FILE), StandardCopyOption.ATOMIC_MOVE);
    if (durable) {
      Folders.sync(folder);
    }
  }

  /**
   * Takes the writer's lock. RocksDB has one too, but that cannot tell two copies of the driver in
   * one process apart.
   */
  static Closeable lock(Path folder) throws IOException {
    Path file = folder.resolve(LOCK_FILE);
    return switch (FileLocks.tryLock(file, false)) {
      case LOCKED -> () -> FileLocks.unlock(file);
      case BUSY -> throw inUse(folder, "another process");
      case HELD_BY_OTHER_COPY -> throw inUse(folder, "another copy of the driver in this process");
    };
  }

  private static OxqlException inUse(Path folder, String holder) {
    return new OxqlException(
        ErrorCode.DATABASE_IN_USE,
        ("The database at %s is in use: %s has it open for writing. Close it there, or open it"
                + " read-only with jdbc:oxql:%s;readOnly=true")
            .formatted(folder, holder, folder));
  }

  /**
   * The names and sizes of RocksDB's files that end in {@code .log} or start with {@code MANIFEST}.
   * Logs grow with every commit, and the manifest whenever table files come or go.
   */
  static SortedMap<String, Long> fingerprint(Path folder, boolean withLogs) {
    SortedMap<String, Long> sizes = new TreeMap<>();
    File data = KeyValueStore.dataFolder(folder).toFile();
    for (String name : requireNonNullElse(data.list(), new String[0])) {
      if (name.startsWith("MANIFEST") || (withLogs && name.endsWith(".log"))) {
        sizes.put(name, new File(data, name).length());
      }
    }
    return sizes;
  }
}
