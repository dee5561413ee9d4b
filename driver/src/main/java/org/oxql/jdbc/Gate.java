package org.oxql.jdbc;

import java.io.IOException;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.oxql.adapter.Rows;
import org.oxql.storage.ErrorCode;

/**
 * Lets one thread at a time into a connection's session, and none once it is closed. Native cursors
 * must not be freed while another thread reads them.
 *
 * <p>It also keeps the snapshots behind lazy values, which clients read after closing the result.
 * Such a snapshot goes when its values are freed or unreachable, or with the connection.
 */
final class Gate {
  private final ReentrantLock lock = new ReentrantLock();
  private final ReferenceQueue<Lease> abandoned = new ReferenceQueue<>();
  private final Map<Reference<Lease>, Runnable> releases = new HashMap<>();
  private volatile boolean closed;

  /** A piece of work without a result. */
  interface Action {
    void run() throws SQLException, IOException;
  }

  <T extends @Nullable Object> T call(Errors.Call<T> call) throws SQLException {
    lock.lock();
    try {
      checkOpen();
      return Errors.call(call);
    } finally {
      lock.unlock();
    }
  }

  void run(Action action) throws SQLException {
    call(asCall(action));
  }

  /** Runs an action that frees something, which is allowed while and after the gate closes. */
  void cleanUp(Action action) throws SQLException {
    lock.lock();
    try {
      Errors.call(asCall(action));
    } finally {
      lock.unlock();
    }
  }

  private static Errors.Call<Boolean> asCall(Action action) {
    return () -> {
      action.run();
      return true;
    };
  }

  boolean isBusyElsewhere() {
    return lock.isLocked() && !lock.isHeldByCurrentThread();
  }

  boolean isClosed() {
    return closed;
  }

  void checkOpen() throws SQLException {
    if (closed) {
      throw Errors.of(ErrorCode.CLOSED, "The connection is closed.");
    }
  }

  /** Turns further callers away, and says whether the gate was open until now. */
  synchronized boolean shut() {
    boolean wasOpen = !closed;
    closed = true;
    return wasOpen;
  }

  /** Keeps the snapshot of these rows, with one holder. Called inside the gate. */
  Lease lease(Rows rows) {
    Lease lease = new Lease();
    releases.put(lease.key, rows.retain()::close);
    return lease;
  }

  /** Lets go of the snapshots whose values were dropped unfreed. Called inside the gate. */
  void releaseAbandoned() {
    for (Reference<?> key = abandoned.poll(); key != null; key = abandoned.poll()) {
      release(key);
    }
  }

  void releaseAll() {
    List.copyOf(releases.keySet()).forEach(this::release);
  }

  private void release(Reference<?> key) {
    Runnable release = releases.remove(key);
    if (release != null) {
      release.run();
    }
  }

  /** A snapshot that a result and its lazy values share. */
  final class Lease {
    private final Reference<Lease> key = new WeakReference<>(this, abandoned);
    private final AtomicLong holders = new AtomicLong(1);

    Gate gate() {
      return Gate.this;
    }

    Lease share() {
      holders.incrementAndGet();
      return this;
    }

    void drop() throws SQLException {
      if (holders.decrementAndGet() == 0) {
        cleanUp(() -> release(key));
      }
    }
  }
}
