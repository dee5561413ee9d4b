package org.oxql.storage.column;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.oxql.storage.store.ExtentWriter;
import org.oxql.storage.store.Part;
import org.oxql.storage.store.Pipeline;

/**
 * Packs raw blocks and adds them to an extent, in order. They are packed on a second thread a batch
 * at a time; a load that never fills a batch stays on its own thread.
 */
final class BlockPacker implements AutoCloseable {
  private static final int BATCH_BYTES = 256 << 10;
  private static final int MOST_WAITING_BATCHES = 8;

  private final ExtentWriter extent;
  private final TextPacker texts = new TextPacker();
  private final BlockLayout layout = new BlockLayout();
  private final Pipeline packer = new Pipeline("oxql-packer", MOST_WAITING_BATCHES);

  /** Only the loading thread may add to the extent, so packed blocks come back to it. */
  private final Queue<Finished> finished = new ConcurrentLinkedQueue<>();

  private List<RawBlock> batch = new ArrayList<>();
  private long batchBytes;

  private static final class Finished {
    final Part part;
    final int number;
    final byte[] bytes;

    Finished(Part part, int number, byte[] bytes) {
      this.part = part;
      this.number = number;
      this.bytes = bytes;
    }
  }

  BlockPacker(ExtentWriter extent) {
    this.extent = extent;
  }

  void add(RawBlock block) {
    batch.add(block);
    batchBytes += block.length();
    if (block.length() > BATCH_BYTES) {
      // A queue of huge values would not fit the heap.
      catchUp();
    } else if (batchBytes > BATCH_BYTES) {
      List<RawBlock> full = takeBatch();
      packer.submit(() -> full.forEach(this::pack));
      store();
    }
  }

  /** Returns once the extent has every block. */
  void catchUp() {
    packer.drain();
    takeBatch().forEach(this::pack);
    store();
  }

  private List<RawBlock> takeBatch() {
    List<RawBlock> taken = batch;
    batch = new ArrayList<>();
    batchBytes = 0;
    return taken;
  }

  private void pack(RawBlock block) {
    TextPacker.Packed packed = texts.pack(block);
    TextPacker.Trained table = packed.table;
    if (table != null && table.block() == block.number()) {
      finished.add(new Finished(Part.SYMBOL_TABLES, block.number(), table.symbols().toBytes()));
    }
    finished.add(new Finished(Part.COLUMN_BLOCKS, block.number(), layout.write(block, packed)));
  }

  private void store() {
    for (Finished next = finished.poll(); next != null; next = finished.poll()) {
      extent.add(next.part, next.number, next.bytes);
    }
  }

  long bytesInMemory() {
    return batchBytes + (long) packer.waitingTasks() * BATCH_BYTES;
  }

  @Override
  public void close() {
    packer.close();
  }
}
