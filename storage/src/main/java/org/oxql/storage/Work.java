package org.oxql.storage;

import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One execution of one statement: the means to stop it, and what it reports on the side. Only
 * {@link #cancel} and {@link #warnings} may be called from another thread.
 */
public final class Work {
  private static final int MOST_WARNINGS = 1_000;
  private static final int STEPS_BETWEEN_CHECKS = 1_024;

  private final long startNanos = System.nanoTime();
  private final Set<String> warnings = new LinkedHashSet<>();
  private volatile Duration timeout = Duration.ZERO;
  private volatile boolean cancelled;
  private volatile @Nullable Thread interruptible;
  private Progress progress = (done, total) -> {};
  private Reads reads = collection -> {};
  private long nodesFetched;
  private int steps;

  /** Hears how far a load has come. */
  public interface Progress {
    void advanced(long bytesDone, long bytesTotal);
  }

  /** Hears what a statement's answer depends on. */
  public interface Reads {
    /** Null stands for the whole database. */
    void add(@Nullable String collection);
  }

  /** Limits the time since this work was created; zero means no limit. */
  public void setTimeout(Duration timeout) {
    this.timeout = timeout;
  }

  /** From now on an interrupt of this thread cancels the work; null ends that. */
  public void cancelOnInterruptOf(@Nullable Thread thread) {
    interruptible = thread;
  }

  public void setProgress(Progress progress) {
    this.progress = progress;
  }

  public Progress progress() {
    return progress;
  }

  public void setReads(Reads reads) {
    this.reads = reads;
  }

  public Reads reads() {
    return reads;
  }

  public void cancel() {
    cancelled = true;
  }

  /** Throws if the work was cancelled or has run out of time. */
  public void check() {
    Thread thread = interruptible;
    if (cancelled || (thread != null && thread.isInterrupted())) {
      throw new OxqlException(ErrorCode.CANCELLED, "The statement was cancelled.");
    }
    Duration limit = timeout;
    if (!limit.isZero() && System.nanoTime() - startNanos > limit.toNanos()) {
      throw new OxqlException(
          ErrorCode.TIMED_OUT,
          "The statement was stopped at its time limit of " + limit.toSeconds() + " s.");
    }
  }

  /** A {@link #check} that is cheap enough for every turn of a hot loop. */
  public void step() {
    if (++steps % STEPS_BETWEEN_CHECKS == 0) {
      check();
    }
  }

  /** Counts one stored node that was looked at. */
  public void countNode() {
    nodesFetched++;
  }

  public long nodesFetched() {
    return nodesFetched;
  }

  /** Records a warning, once however often it is raised. */
  public synchronized void warn(String message) {
    if (warnings.size() < MOST_WARNINGS) {
      warnings.add(message);
    } else {
      warnings.add("More than " + MOST_WARNINGS + " warnings were raised; the rest are left out.");
    }
  }

  public synchronized List<String> warnings() {
    return List.copyOf(warnings);
  }
}
