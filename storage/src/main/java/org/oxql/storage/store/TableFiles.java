package org.oxql.storage.store;

import com.google.common.io.ByteStreams;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rocksdb.EnvOptions;
import org.rocksdb.RocksDBException;
import org.rocksdb.SstFileWriter;

/** Writes ascending entries into RocksDB table files among a database's scratch files. */
final class TableFiles implements AutoCloseable {
  private static final long BYTES_PER_FILE = 256 << 20;

  private final Blocks blocks;
  private final Part part;
  private final EnvOptions environment = new EnvOptions();
  private final List<Path> paths = new ArrayList<>();
  private @Nullable SstFileWriter file;
  private long bytes;

  TableFiles(Blocks blocks, Part part) {
    this.blocks = blocks;
    this.part = part;
  }

  void put(byte[] key, byte[] value) {
    try {
      (file == null ? openFile() : file).put(key, value);
    } catch (RocksDBException e) {
      throw Failures.of(blocks.folder(), e);
    } catch (IOException e) {
      throw Failures.inputOutput(blocks.folder(), e);
    }
    bytes += value.length;
    if (bytes > BYTES_PER_FILE) {
      finishFile();
    }
  }

  private SstFileWriter openFile() throws RocksDBException, IOException {
    Path path = blocks.scratchFile();
    paths.add(path);
    file = new SstFileWriter(environment, blocks.store().tuning().forTableFiles(part));
    file.open(NativePaths.of(blocks.folder(), path));
    return file;
  }

  private void finishFile() {
    try (SstFileWriter finished = file) {
      file = null;
      bytes = 0;
      if (finished != null) {
        finished.finish();
      }
    } catch (RocksDBException e) {
      throw Failures.of(blocks.folder(), e);
    }
  }

  /**
   * RocksDB drops what it writes here from the system's file cache, and its Java binding has no
   * switch for that. One sequential read spares the first queries thousands of scattered ones.
   */
  private void readBack(Path path) {
    try (InputStream in = new FileInputStream(path.toFile())) {
      ByteStreams.exhaust(in);
    } catch (IOException e) {
      throw Failures.inputOutput(blocks.folder(), e);
    }
  }

  /** Completes the last file, and names them all. */
  List<Path> finish() {
    finishFile();
    if (part != Part.BYTES) {
      paths.forEach(this::readBack);
    }
    return paths;
  }

  /** Deletes the files that the database has not taken over. */
  @Override
  public void close() {
    if (file != null) {
      file.close();
    }
    environment.close();
    paths.forEach(Folders::deleteQuietly);
  }
}
