package org.oxql.remote;

import java.nio.ByteBuffer;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.oxql.storage.Work;

/** Asks how far a running statement has come, while the calling thread waits for its reply. */
final class ProgressPoll implements Runnable {
  private final Supplier<CompletableFuture<byte[]>> question;
  private final Work work;
  private Future<?> latest = CompletableFuture.completedFuture(true);
  private boolean ended;

  ProgressPoll(Supplier<CompletableFuture<byte[]>> question, Work work) {
    this.question = question;
    this.work = work;
  }

  /** One question is open at a time, so that answers keep their order. */
  @Override
  public void run() {
    if (latest.isDone()) {
      latest = question.get().thenAccept(this::report);
    }
  }

  private synchronized void report(byte[] answer) {
    if (!ended && answer.length == 2 * Long.BYTES) {
      ByteBuffer counts = ByteBuffer.wrap(answer);
      long done = counts.getLong();
      long total = counts.getLong();
      if (total > 0) {
        work.progress().advanced(done, total);
      }
    }
  }

  /** After this, the listener hears no more from here. */
  synchronized void end() {
    ended = true;
  }
}
