package org.oxql.jdbc;

import java.time.Duration;
import java.util.List;
import org.oxql.storage.Work;

/** One run of one SQL statement: the means to stop it until it has ended, and its warnings. */
final class Execution {
  private final Work work = new Work();
  private volatile boolean cancelled;
  private boolean finished;
  private int warningsCleared;

  Execution(int timeoutSeconds, OxqlStatement.ProgressListener listener) {
    work.setTimeout(Duration.ofSeconds(timeoutSeconds));
    work.setProgress(listener::advanced);
  }

  Work work() {
    return work;
  }

  synchronized void cancel() {
    if (!finished) {
      cancelled = true;
      work.cancel();
    }
  }

  /** Called for each row, since rows that were sorted or grouped come without a scan's checks. */
  void checkCancelled() {
    if (cancelled) {
      work.check();
    }
    work.step();
  }

  /** Lazy values go on charging their reads to the work, which must not stop them any more. */
  synchronized void finish() {
    finished = true;
    work.setTimeout(Duration.ZERO);
  }

  List<String> warnings() {
    List<String> all = work.warnings();
    return all.subList(warningsCleared, all.size());
  }

  void clearWarnings() {
    warningsCleared = work.warnings().size();
  }
}
