package org.oxql.server;

import static java.net.HttpURLConnection.HTTP_BAD_REQUEST;
import static java.net.HttpURLConnection.HTTP_INTERNAL_ERROR;
import static java.net.HttpURLConnection.HTTP_NOT_FOUND;
import static java.net.HttpURLConnection.HTTP_UNAVAILABLE;

import com.google.common.net.HostAndPort;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import com.google.common.util.concurrent.Uninterruptibles;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Comparator;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.jspecify.annotations.Nullable;
import org.oxql.remote.Call;
import org.oxql.server.console.Console;
import org.oxql.storage.OxqlException;

/** One database on one port: the listener, its routes, and an orderly stop. */
public final class Server implements Routes, AutoCloseable {
  private static final int BACKLOG = 512;
  private static final Duration GRACE = Duration.ofSeconds(5);

  private final ServerOptions options;
  private final ServedDatabase database;
  private final HttpServer listener;
  private final ExecutorService threads;
  private final Guard guard;
  private final Clients clients;
  private final Route avatica;

  /** In reverse order, a prefix comes after the longer ones that start with it. */
  private final Map<String, Route> routes = new ConcurrentSkipListMap<>(Comparator.reverseOrder());

  /** Each request holds a share, so that stopping can wait for them. */
  private final ReadWriteLock requests = new ReentrantReadWriteLock();

  private volatile boolean stopping;

  private Server(ServerOptions options, ServedDatabase database, HttpServer listener) {
    this.options = options;
    this.database = database;
    this.listener = listener;
    this.guard = new Guard(options);
    // A busy connection may also send a sign of life, a cancellation and a call for progress.
    this.threads =
        new ThreadPoolExecutor(
            0,
            4 * options.maxConnections() + 32,
            1,
            TimeUnit.MINUTES,
            new SynchronousQueue<>(),
            new ThreadFactoryBuilder().setNameFormat("oxql-server-%d").setDaemon(true).build());
    this.clients = new Clients(options.maxConnections());
    this.avatica = challenging(new AvaticaRoute(this, clients, options));
    add(Call.PATH, new DriverRoute(this, clients, options));
    listener.setExecutor(threads);
    listener.createContext("/", this::serve);
    Console.install(this);
  }

  /** Opens the database at a JDBC URL and starts to listen. */
  public static Server start(String url, ServerOptions options) throws SQLException, IOException {
    ServedDatabase database = new ServedDatabase(url, options);
    HttpServer listener;
    try {
      listener = listen(options);
    } catch (IOException failure) {
      database.close();
      throw new IOException(
          "Cannot listen on %s: %s. Choose another --host or --port."
              .formatted(options, failure.getMessage()),
          failure);
    }
    Server server = new Server(options, database, listener);
    listener.start();
    return server;
  }

  private static HttpServer listen(ServerOptions options) throws IOException {
    InetSocketAddress address = new InetSocketAddress(options.host(), options.port());
    if (options.tls() == null) {
      return HttpServer.create(address, BACKLOG);
    }
    HttpsServer secure = HttpsServer.create(address, BACKLOG);
    secure.setHttpsConfigurator(new HttpsConfigurator(options.tls()));
    return secure;
  }

  public URI address() {
    String host =
        listener.getAddress().getAddress().isAnyLocalAddress() ? "localhost" : options.host();
    return URI.create(
        (isSecure() ? "https://" : "http://")
            + HostAndPort.fromParts(host, listener.getAddress().getPort()));
  }

  public boolean isLoopbackOnly() {
    return listener.getAddress().getAddress().isLoopbackAddress();
  }

  @Override
  public void add(String pathPrefix, Route route) {
    addPublic(
        pathPrefix, (exchange, nobody) -> route.handle(exchange, guard.authenticate(exchange)));
  }

  @Override
  public void addPublic(String pathPrefix, Route route) {
    routes.put(pathPrefix, route);
  }

  @Override
  public Connection connect(String user) throws SQLException {
    return database.connect(user);
  }

  @Override
  public boolean isPassword(String candidate) {
    return guard.isPassword(candidate);
  }

  @Override
  public boolean isReadOnly() {
    return database.isReadOnly();
  }

  @Override
  public boolean isSecure() {
    return options.tls() != null;
  }

  private void serve(HttpExchange exchange) throws IOException {
    if (stopping || !requests.readLock().tryLock()) {
      fail(exchange, HTTP_UNAVAILABLE, "The server is stopping.");
      return;
    }
    try {
      guard.admit(exchange);
      route(exchange).handle(exchange, "");
      exchange.close();
    } catch (Refusal refusal) {
      fail(exchange, refusal.status(), refusal.getMessage());
    } catch (SQLException | OxqlException failure) {
      fail(exchange, HTTP_BAD_REQUEST, failure.getMessage());
    } catch (RuntimeException | Error failure) {
      fail(
          exchange,
          HTTP_INTERNAL_ERROR,
          "The server failed unexpectedly (" + failure.getClass().getSimpleName() + ").");
    } finally {
      requests.readLock().unlock();
    }
  }

  /** Avatica's driver sends the password only when it is asked for it. */
  private Route challenging(Route route) {
    return (exchange, nobody) -> {
      exchange
          .getResponseHeaders()
          .set("WWW-Authenticate", "Basic realm=\"OXQL\", charset=\"UTF-8\"");
      String user = guard.authenticate(exchange);
      exchange.getResponseHeaders().remove("WWW-Authenticate");
      route.handle(exchange, user);
    };
  }

  private Route route(HttpExchange exchange) throws Refusal {
    String path = exchange.getRequestURI().getPath();
    if (exchange.getRequestMethod().equals("POST") && (path.isEmpty() || path.equals("/"))) {
      return avatica;
    }
    for (Map.Entry<String, Route> entry : routes.entrySet()) {
      if (path.startsWith(entry.getKey())) {
        return entry.getValue();
      }
    }
    throw new Refusal(HTTP_NOT_FOUND, "There is no such page.");
  }

  private static void fail(HttpExchange exchange, int status, @Nullable String message)
      throws IOException {
    if (exchange.getResponseCode() > 0) {
      // This cuts the connection. Closing would pass a part of the response off as the whole.
      throw new IOException(message);
    }
    Replies.text(exchange, status, String.valueOf(message));
    exchange.close();
  }

  /** Gives running requests a moment to end, rolls back what is uncommitted, and closes. */
  @Override
  public synchronized void close() throws SQLException {
    if (stopping) {
      return;
    }
    stopping = true;
    try (database) {
      awaitRequests();
      clients.close(GRACE);
      listener.stop(0);
      threads.shutdown();
    }
  }

  private void awaitRequests() {
    if (Uninterruptibles.tryLockUninterruptibly(requests.writeLock(), GRACE)) {
      requests.writeLock().unlock();
    }
  }
}
