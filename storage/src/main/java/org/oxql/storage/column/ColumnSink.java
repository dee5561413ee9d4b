package org.oxql.storage.column;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.oxql.storage.store.ExtentWriter;
import org.oxql.storage.store.Part;

/** Writes the columns of one segment, in bounded memory however many paths there are. */
public final class ColumnSink implements RowSink, AutoCloseable {
  private static final long MOST_PENDING_BYTES = 12 << 20;

  private final ExtentWriter extent;
  private final BlockPacker packer;
  private final List<ColumnWriter> writers = new ArrayList<>();
  private final BitSet paths = new BitSet();
  private int blocks;
  private long pendingBytes;

  public ColumnSink(ExtentWriter extent) {
    this.extent = extent;
    this.packer = new BlockPacker(extent);
  }

  @Override
  public void row(Row row) {
    int id = row.path().id();
    while (writers.size() <= id) {
      writers.add(new ColumnWriter(writers.size()));
    }
    ColumnWriter writer = writers.get(id);
    int before = writer.pendingBytes();
    writer.add(row);
    pendingBytes += writer.pendingBytes() - before;
    if (writer.isFull()) {
      finishBlock(id);
    } else if (pendingBytes > MOST_PENDING_BYTES) {
      flush();
    }
  }

  public long pendingBytes() {
    return pendingBytes + packer.bytesInMemory();
  }

  /** Writes every block that has rows, full or not. */
  public void flush() {
    flushFrom(0);
    packer.catchUp();
  }

  /** Ends the blocks of the paths from this id on. */
  public void flushFrom(int firstPath) {
    for (int id = firstPath; id < writers.size(); id++) {
      if (writers.get(id).pendingBytes() > 0) {
        finishBlock(id);
      }
      writers.get(id).shrink();
    }
  }

  private void finishBlock(int id) {
    ColumnWriter writer = writers.get(id);
    pendingBytes -= writer.pendingBytes();
    paths.set(id);
    packer.add(writer.finishBlock(blocks++, extent));
  }

  /** Writes the remaining blocks and the directories, and returns the ids of the paths met. */
  public BitSet finish() {
    flush();
    paths.stream()
        .forEach(id -> extent.add(Part.COLUMN_DIRECTORIES, id, writers.get(id).directory()));
    return paths;
  }

  @Override
  public void close() {
    packer.close();
  }
}
