package org.oxql.storage.store;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Writes a new extent. Closing it without {@link #finish} leaves nothing behind. */
public final class ExtentWriter implements AutoCloseable {
  private final Blocks blocks;
  private final long number;
  private final Map<Part, PartWriter> parts = new EnumMap<>(Part.class);
  private final Pipeline compressor = new Pipeline("oxql-compressor", 16);
  private long bytes;

  ExtentWriter(Blocks blocks, long number) {
    this.blocks = blocks;
    this.number = number;
  }

  /** Adds a block, and keeps the array. Within a part, block numbers must ascend. */
  public void add(Part part, int block, byte[] value) {
    parts
        .computeIfAbsent(part, absent -> new PartWriter(blocks, compressor, number, part))
        .add(block, value);
    bytes += value.length;
  }

  public long bytesInMemory() {
    return parts.values().stream().mapToLong(PartWriter::bytesInMemory).sum();
  }

  /** Makes the blocks readable. They are on disk after the next synced write at the latest. */
  public Extent finish() {
    Changes small = new Changes();
    List<Path> files = new ArrayList<>();
    int bulkParts = 0;
    for (Map.Entry<Part, PartWriter> part : parts.entrySet()) {
      if (part.getValue().finish(small, files)) {
        bulkParts |= 1 << Codes.of(part.getKey());
      }
    }
    if (!files.isEmpty()) {
      blocks.store().ingest(files);
    }
    blocks.store().write(small, false);
    return new Extent(number, bulkParts, bytes);
  }

  @Override
  public void close() {
    compressor.close();
    parts.values().forEach(PartWriter::close);
  }
}
