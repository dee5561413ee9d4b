package org.oxql.storage.term;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.oxql.storage.Work;
import org.oxql.storage.store.Blocks;
import org.oxql.storage.store.ByteReader;
import org.oxql.storage.store.ByteWriter;
import org.oxql.storage.store.Codes;
import org.oxql.storage.store.ExtentWriter;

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
  private final Deque<CompletableFuture<ByteWriter>> handedOver = new ArrayDeque<>();
  private final ThreadPoolExecutor indexer =
      new ThreadPoolExecutor(
          0, 1, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), IndexBuilder::newThread);
  private ByteWriter buffer = new ByteWriter();
  private volatile long sorterBytes;

  public IndexBuilder(Blocks blocks) {
    sorter = new TermSorter(blocks);
    extractor = new TermExtractor(sorter);
  }

  private static Thread newThread(Runnable task) {
    Thread thread = new Thread(task, "oxql-indexer");
    thread.setDaemon(true);
    return thread;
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
      handedOver.add(CompletableFuture.supplyAsync(() -> extract(full), indexer));
      boolean reuse = handedOver.size() > MOST_WAITING_BUFFERS || handedOver.element().isDone();
      buffer = reuse ? await(handedOver.remove()) : new ByteWriter();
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

  private static ByteWriter await(CompletableFuture<ByteWriter> task) {
    try {
      return task.join();
    } catch (CompletionException e) {
      Throwables.throwIfUnchecked(requireNonNullElse(e.getCause(), e));
      throw e;
    }
  }

  private void catchUp() {
    while (!handedOver.isEmpty()) {
      await(handedOver.remove());
    }
    extract(buffer);
  }

  public long bytesInMemory() {
    return sorterBytes + buffer.length() + (long) handedOver.size() * BUFFER_BYTES;
  }

  /** Moves what is in memory to disk. */
  public void shrink() {
    catchUp();
    sorter.shrink();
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
    indexer.shutdownNow();
    Uninterruptibles.awaitTerminationUninterruptibly(indexer);
    sorter.close();
  }
}
