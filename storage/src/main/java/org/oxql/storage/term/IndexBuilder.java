package org.oxql.storage.term;

import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.oxql.storage.Work;
import org.oxql.storage.store.Blocks;
import org.oxql.storage.store.ByteReader;
import org.oxql.storage.store.ByteWriter;
import org.oxql.storage.store.Codes;
import org.oxql.storage.store.ExtentWriter;
import org.oxql.storage.store.Pipeline;

/**
 * Builds the indexes of one segment. Texts are handed to a second thread a buffer at a time, so
 * that parsing and indexing overlap; a load that never fills a buffer stays on its own thread.
 */
public final class IndexBuilder implements TextSink, AutoCloseable {
  private static final int BUFFER_BYTES = 256 << 10;
  private static final int MOST_WAITING_BUFFERS = 24;
  private static final Use[] USES = Use.values();

  private final TermSorter sorter;
  private final TermExtractor extractor;
  private final Pipeline indexer = new Pipeline("oxql-indexer", MOST_WAITING_BUFFERS);
  private final Queue<ByteWriter> spareBuffers = new ConcurrentLinkedQueue<>();
  private ByteWriter buffer = new ByteWriter();
  private volatile long sorterBytes;

  public IndexBuilder(Blocks blocks) {
    sorter = new TermSorter(blocks);
    extractor = new TermExtractor(sorter);
  }

  @Override
  public void add(Use use, int path, long position, byte[] utf8, int start, int end) {
    if (end - start > BUFFER_BYTES) {
      // A huge text is indexed where it lies, to spare a copy.
      catchUp();
      extractor.add(use, path, position, utf8, start, end);
      return;
    }
    buffer.putByte(Codes.of(use)).putNumber(path).putNumber(position);
    buffer.putNumber(end - start).put(utf8, start, end - start);
    if (buffer.length() >= BUFFER_BYTES) {
      ByteWriter full = buffer;
      indexer.submit(() -> spareBuffers.add(extract(full)));
      buffer = Objects.requireNonNullElseGet(spareBuffers.poll(), ByteWriter::new);
    }
  }

  private ByteWriter extract(ByteWriter texts) {
    ByteReader in = new ByteReader(texts.bytes());
    while (in.offset() < texts.length()) {
      Use use = USES[in.readByte()];
      int path = in.readCount();
      long position = in.readNumber();
      int length = in.readCount();
      extractor.add(use, path, position, in.bytes(), in.offset(), in.offset() + length);
      in.skip(length);
    }
    sorterBytes = sorter.bytesInMemory();
    return texts.clear();
  }

  private void catchUp() {
    indexer.drain();
    extract(buffer);
  }

  public long bytesInMemory() {
    return sorterBytes + buffer.length() + (long) indexer.waitingTasks() * BUFFER_BYTES;
  }

  /** Moves what is in memory to disk. */
  public void shrink() {
    catchUp();
    sorter.shrink();
    spareBuffers.clear();
    buffer = new ByteWriter();
    sorterBytes = 0;
  }

  public void finish(ExtentWriter extent, Work work) {
    catchUp();
    TermBlockWriter out = new TermBlockWriter(extent);
    sorter.mergeInto(out, work);
    out.finish();
  }

  @Override
  public void close() {
    indexer.close();
    sorter.close();
  }
}
