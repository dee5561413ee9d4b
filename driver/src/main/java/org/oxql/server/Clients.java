package org.oxql.server;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import com.google.common.util.concurrent.Uninterruptibles;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;

/** The open JDBC connections of a server, and the watch for abandoned ones. */
final class Clients {
  /** How many results, or statements, one connection may keep open. */
  static final int MOST_OPEN = 1_000;

  private static final Duration SWEEP = Duration.ofMillis(200);

  private final Map<String, Client> open = new ConcurrentHashMap<>();
  private final int most;
  private final ScheduledExecutorService watch =
      Executors.newSingleThreadScheduledExecutor(
          new ThreadFactoryBuilder().setNameFormat("oxql-server-watch").setDaemon(true).build());

  Clients(int most) {
    this.most = most;
    Future<?> unused =
        watch.scheduleWithFixedDelay(
            () -> sweep(false), SWEEP.toMillis(), SWEEP.toMillis(), TimeUnit.MILLISECONDS);
  }

  static OxqlException gone() {
    return new OxqlException(
        ErrorCode.CONNECTION_LOST,
        "The server has closed this connection, because it was silent too long or the server stopped. Connect again.");
  }

  static void checkRoom(int count, String what) {
    if (count >= MOST_OPEN) {
      throw new OxqlException(
          ErrorCode.LIMIT_EXCEEDED,
          "A connection to a server can keep " + MOST_OPEN + " " + what + " open. Close some.");
    }
  }

  /** Closes the client if it cannot be taken. */
  synchronized void add(String id, Client client) throws SQLException {
    if (watch.isShutdown() || open.size() >= most || open.putIfAbsent(id, client) != null) {
      client.dismiss();
      throw new OxqlException(
          ErrorCode.CANNOT_OPEN,
          open.containsKey(id)
              ? "A connection with this id is open already."
              : "The server takes no more than "
                  + most
                  + " connections. Close some, or raise its --max-connections.");
    }
  }

  <T extends Client> T get(String id, Class<T> kind) {
    Client client = open.get(id);
    if (!kind.isInstance(client)) {
      throw gone();
    }
    return kind.cast(client);
  }

  void dismiss(String id) throws SQLException {
    Client client = open.get(id);
    if (client != null && client.dismiss()) {
      open.remove(id, client);
    }
  }

  private void sweep(boolean all) {
    open.forEach(
        (id, client) -> {
          try {
            if (all || client.isDismissed() || client.isAbandoned()) {
              dismiss(id);
            }
          } catch (SQLException | RuntimeException failure) {
            // Nobody is left to tell, and the other connections must still be watched.
            open.remove(id, client);
          }
        });
  }

  /** Stops all statements and closes all connections, waiting no longer than {@code patience}. */
  void close(Duration patience) {
    synchronized (this) {
      watch.shutdown();
    }
    long deadline = System.nanoTime() + patience.toNanos();
    for (sweep(true); !open.isEmpty() && deadline - System.nanoTime() > 0; sweep(true)) {
      Uninterruptibles.sleepUninterruptibly(SWEEP);
    }
  }
}
