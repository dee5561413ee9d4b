package org.oxql.server;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.locks.ReentrantLock;

/** A remote JDBC connection. Its calls take turns, and it is given up when it falls silent. */
abstract class Client {
  private final ReentrantLock lock = new ReentrantLock();
  private final Connection connection;
  private volatile long lastHeard = System.nanoTime();
  private volatile boolean dismissed;

  /** One call, which has the connection to itself. */
  interface Turn<T, E extends Exception> {
    T run() throws E;
  }

  Client(Connection connection) {
    this.connection = connection;
  }

  final Connection connection() {
    return connection;
  }

  /** Stops the running statement, from another thread. */
  abstract void interrupt();

  /** Frees what the connection does not know of, before it is closed. */
  void release() {}

  abstract boolean isAbandoned();

  final void heard() {
    lastHeard = System.nanoTime();
  }

  final boolean isSilentFor(Duration time) {
    return System.nanoTime() - lastHeard > time.toNanos();
  }

  final boolean isBusy() {
    return lock.isLocked();
  }

  final boolean isDismissed() {
    return dismissed;
  }

  final <T, E extends Exception> T take(Turn<T, E> turn) throws E {
    heard();
    lock.lock();
    try {
      if (dismissed) {
        throw Clients.gone();
      }
      return turn.run();
    } finally {
      heard();
      lock.unlock();
    }
  }

  /** Rolls back and closes. False if a call is still running, which has been told to stop. */
  final boolean dismiss() throws SQLException {
    dismissed = true;
    if (!lock.tryLock()) {
      interrupt();
      return false;
    }
    try (connection) {
      release();
      return true;
    } finally {
      lock.unlock();
    }
  }
}
