package org.oxql.storage.store;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.rocksdb.EnvOptions;
import org.rocksdb.RocksDBException;
import org.rocksdb.SstFileWriter;

/** Holds the blocks of one part while they are few, and then streams them into table files. */
final class PartWriter implements AutoCloseable {
  private static final long BULK_THRESHOLD = 256 << 10;
  private static final long BYTES_PER_FILE = 256 << 20;

  private final Blocks blocks;
  private final long extent;
  private final Part part;
  private final SortedMap<Integer, byte[]> held = new TreeMap<>();
  private final List<Path> files = new ArrayList<>();
  private @Nullable EnvOptions environment;
  private @Nullable SstFileWriter file;
  private long bytes;

  PartWriter(Blocks blocks, long extent, Part part) {
    this.blocks = blocks;
    this.extent = extent;
    this.part = part;
  }

  void add(int block, byte[] value) {
    held.put(block, value);
    bytes += value.length;
    if (!files.isEmpty() || bytes > BULK_THRESHOLD) {
      try {
        writeHeld();
      } catch (RocksDBException e) {
        throw Failures.of(blocks.folder(), e);
      } catch (IOException e) {
        throw Failures.inputOutput(blocks.folder(), e);
      }
    }
  }

  long bytesInMemory() {
    return files.isEmpty() ? bytes : 0;
  }

  private void writeHeld() throws RocksDBException, IOException {
    SstFileWriter target = file == null ? openFile() : file;
    for (Map.Entry<Integer, byte[]> block : held.entrySet()) {
      target.put(Keys.block(true, extent, part, block.getKey()), block.getValue());
    }
    held.clear();
    if (bytes > BYTES_PER_FILE) {
      finishFile();
    }
  }

  private SstFileWriter openFile() throws RocksDBException, IOException {
    Path path = blocks.scratchFile();
    files.add(path);

    environment = new EnvOptions();
    file = new SstFileWriter(environment, blocks.store().tuning().dense);
    file.open(path.toString());
    return file;
  }

  private void finishFile() throws RocksDBException {
    if (file != null) {
      file.finish();
      closeFile();
      bytes = 0;
    }
  }

  /** Hands over the blocks, as entries or as files, and says whether they were files. */
  boolean finish(Changes entries, List<String> finishedFiles) {
    try {
      finishFile();
    } catch (RocksDBException e) {
      throw Failures.of(blocks.folder(), e);
    }
    held.forEach((block, value) -> entries.put(Keys.block(false, extent, part, block), value));
    files.forEach(path -> finishedFiles.add(path.toString()));
    return !files.isEmpty();
  }

  private void closeFile() {
    if (file != null) {
      file.close();
      file = null;
    }
    if (environment != null) {
      environment.close();
      environment = null;
    }
  }

  @Override
  public void close() {
    closeFile();
    files.forEach(Folders::deleteQuietly);
  }
}
