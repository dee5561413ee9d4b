package org.oxql.storage.store;

import static com.google.common.base.Preconditions.checkState;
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

/**
 * Runs one thread's tasks, in order, on a second thread, so that the stages of a load overlap. The
 * thread exists only while there is work. A task's failure is thrown from a later call.
 */
public final class Pipeline implements AutoCloseable {
  private final int mostWaiting;
  private final Deque<CompletableFuture<?>> waiting = new ArrayDeque<>();
  private final ThreadPoolExecutor executor;
  private volatile boolean failed;

  /** At most {@code mostWaiting} tasks are left waiting, which bounds the memory that they hold. */
  public Pipeline(String name, int mostWaiting) {
    this.mostWaiting = mostWaiting;
    this.executor =
        new ThreadPoolExecutor(
            0, 1, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), task -> newThread(name, task));
  }

  private static Thread newThread(String name, Runnable task) {
    Thread thread = new Thread(task, name);
    thread.setDaemon(true);
    return thread;
  }

  public void submit(Runnable task) {
    waiting.add(CompletableFuture.runAsync(() -> runUnlessFailed(task), executor));
    while (waiting.size() > mostWaiting || (!waiting.isEmpty() && waiting.element().isDone())) {
      awaitOldest();
    }
  }

  // After a failure the tasks' shared state cannot be trusted, least of all in native code.
  private void runUnlessFailed(Runnable task) {
    checkState(!failed, "An earlier task has failed");
    failed = true;
    task.run();
    failed = false;
  }

  public int waitingTasks() {
    return waiting.size();
  }

  /** Waits for all tasks. What they have changed is then visible to the caller. */
  public void drain() {
    while (!waiting.isEmpty()) {
      awaitOldest();
    }
  }

  private void awaitOldest() {
    try {
      waiting.element().join();
      waiting.remove();
    } catch (CompletionException e) {
      Throwables.throwIfUnchecked(requireNonNullElse(e.getCause(), e));
      throw e;
    }
  }

  /** Drops the tasks that have not started, and waits for the one that has. */
  @Override
  public void close() {
    executor.shutdownNow();
    Uninterruptibles.awaitTerminationUninterruptibly(executor);
  }
}
