package org.oxql.storage.column;

import static java.util.Objects.requireNonNull;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import com.google.common.util.concurrent.Uninterruptibles;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Loads blocks for one cursor. Once the cursor goes through its column in order and the cache lacks
 * a block, other processors fetch the next ones meanwhile. Used by one thread, and needs no
 * closing: nothing runs beyond the few batches that were asked for.
 */
public final class ReadAhead {
  private static final int STEPS_IN_ORDER = 8;
  private static final int LONGEST_STEP = 3;
  private static final int BATCH_BYTES = 128 << 10;
  private static final int BATCH_BLOCKS = 32;
  private static final int BATCHES = 3;
  private static final int HELPER_COUNT = Runtime.getRuntime().availableProcessors() - 1;

  private final Column column;
  private final Allowance allowance;
  private @Nullable Deque<Batch> batches;
  private int last = -1;
  private int stepsInOrder;

  /** Lets only some of a query's cursors read ahead, so that a wide table needs no more memory. */
  public static final class Allowance {
    private static final int MOST_CURSORS = 8;

    private int cursors = HELPER_COUNT > 0 ? MOST_CURSORS : 0;

    private boolean take() {
      return cursors > 0 && cursors-- > 0;
    }
  }

  /** The blocks from {@code first} up to, but without, {@code end}. */
  private record Batch(int first, int end, FutureTask<ColumnBlock[]> task) {
    boolean holds(int block) {
      return first <= block && block < end;
    }
  }

  /** The threads exist only while there is work. A batch that they drop is run by its cursor. */
  private static final class Helpers {
    private static final int MOST_WAITING = 64;
    static final Executor POOL = pool();

    private static Executor pool() {
      ThreadPoolExecutor pool =
          new ThreadPoolExecutor(
              HELPER_COUNT,
              HELPER_COUNT,
              1,
              TimeUnit.SECONDS,
              new LinkedBlockingQueue<>(MOST_WAITING),
              new ThreadFactoryBuilder().setNameFormat("oxql-reader-%d").setDaemon(true).build(),
              new ThreadPoolExecutor.DiscardPolicy());
      pool.allowCoreThreadTimeOut(true);
      return pool;
    }
  }

  public ReadAhead(Column column, Allowance allowance) {
    this.column = column;
    this.allowance = allowance;
  }

  public ColumnBlock load(int block) {
    stepsInOrder = block > last && block - last <= LONGEST_STEP ? stepsInOrder + 1 : 0;
    last = block;
    ColumnBlock found = batches == null ? null : fromBatches(batches, block);
    if (found == null) {
      found = column.cached(block);
    }
    return found == null ? readMissing(block) : found;
  }

  private ColumnBlock readMissing(int block) {
    if (batches == null && isInOrder() && allowance.take()) {
      batches = new ArrayDeque<>();
    }
    if (batches != null) {
      askFrom(batches, block + 1);
    }
    return column.readIntoCache(block);
  }

  private boolean isInOrder() {
    return stepsInOrder >= STEPS_IN_ORDER;
  }

  private @Nullable ColumnBlock fromBatches(Deque<Batch> asked, int block) {
    while (!asked.isEmpty() && !asked.element().holds(block)) {
      asked.remove().task().cancel(false);
    }
    if (asked.isEmpty()) {
      return null;
    }
    askFrom(asked, block + 1);
    Batch batch = asked.element();
    for (Batch next : asked) {
      // Rather than wait, this thread does what no helper has started on.
      if (!batch.task().isDone()) {
        next.task().run();
      }
    }
    try {
      ColumnBlock[] loaded = requireNonNull(Uninterruptibles.getUninterruptibly(batch.task()));
      return loaded[block - batch.first()];
    } catch (ExecutionException e) {
      // The fault may lie in a block that the cursor never comes to. If not, it meets it itself.
      asked.clear();
      stepsInOrder = 0;
      return null;
    }
  }

  private void askFrom(Deque<Batch> asked, int block) {
    int first = asked.isEmpty() ? block : asked.getLast().end();
    while (isInOrder() && asked.size() < BATCHES) {
      int end = batchEnd(first);
      if (end == first) {
        return;
      }
      asked.add(start(column, first, end));
      first = end;
    }
  }

  /** A block with a huge value fits no batch, and is left for the cursor. */
  private int batchEnd(int first) {
    int end = first;
    int limit = Math.min(column.blockCount(), first + BATCH_BLOCKS);
    for (long bytes = 0; end < limit; end++) {
      bytes += column.length(end);
      if (bytes > BATCH_BYTES) {
        break;
      }
    }
    return end;
  }

  private static Batch start(Column column, int first, int end) {
    FutureTask<ColumnBlock[]> task =
        new FutureTask<>(
            () -> IntStream.range(first, end).mapToObj(column::load).toArray(ColumnBlock[]::new));
    Helpers.POOL.execute(task);
    return new Batch(first, end, task);
  }
}
