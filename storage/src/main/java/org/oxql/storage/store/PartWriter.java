package org.oxql.storage.store;

import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Holds the blocks of one part while they are few, and then streams them into table files. */
final class PartWriter implements AutoCloseable {
  private static final long BULK_THRESHOLD = 256 << 10;

  private final Blocks blocks;
  private final Pipeline compressor;
  private final long extent;
  private final Part part;
  private SortedMap<Integer, byte[]> held = new TreeMap<>();
  private long heldBytes;
  private @Nullable TableFiles files;

  PartWriter(Blocks blocks, Pipeline compressor, long extent, Part part) {
    this.blocks = blocks;
    this.compressor = compressor;
    this.extent = extent;
    this.part = part;
  }

  void add(int block, byte[] value) {
    held.put(block, value);
    heldBytes += value.length;
    if (heldBytes > BULK_THRESHOLD) {
      if (files == null) {
        files = new TableFiles(blocks, part);
      }
      boolean huge = value.length > BULK_THRESHOLD;
      handOver(files);
      if (huge) {
        // A queue of huge values would not fit the heap.
        compressor.drain();
      }
    }
  }

  long bytesInMemory() {
    return heldBytes;
  }

  private void handOver(TableFiles target) {
    SortedMap<Integer, byte[]> handed = held;
    held = new TreeMap<>();
    heldBytes = 0;
    compressor.submit(
        () ->
            handed.forEach(
                (block, value) -> target.put(Keys.block(true, extent, part, block), value)));
  }

  /** Hands over the blocks, as entries or as files, and says whether they were files. */
  boolean finish(Changes entries, List<Path> finishedFiles) {
    if (files == null) {
      held.forEach((block, value) -> entries.put(Keys.block(false, extent, part, block), value));
      return false;
    }
    handOver(files);
    compressor.drain();
    finishedFiles.addAll(files.finish());
    return true;
  }

  /** The compressor must have been closed. */
  @Override
  public void close() {
    if (files != null) {
      files.close();
    }
  }
}
