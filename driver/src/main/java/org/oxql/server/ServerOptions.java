package org.oxql.server;

import static com.google.common.base.Preconditions.checkArgument;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * How a database is served.
 *
 * @param host the name or address to listen on
 * @param port 0 takes any free one
 * @param hostNames further names under which clients may address the server
 * @param files the only folder whose files statements may read and write; null for none
 * @param idleTimeout after how much silence a connection is closed
 */
public record ServerOptions(
    String host,
    int port,
    List<String> hostNames,
    String password,
    @Nullable SSLContext tls,
    boolean readOnly,
    @Nullable Path files,
    long maxRequestBytes,
    int maxConnections,
    Duration idleTimeout) {
  public static final String LOOPBACK = "127.0.0.1";
  public static final int REQUEST_MEGABYTES = 64;
  public static final int CONNECTIONS = 256;
  public static final int IDLE_SECONDS = 600;

  public ServerOptions {
    checkArgument(!password.isEmpty(), "A server needs a password.");
  }

  /** The defaults, on any free port. */
  public static ServerOptions loopback(String password) {
    return new ServerOptions(
        LOOPBACK,
        0,
        List.of(),
        password,
        null,
        false,
        null,
        (long) REQUEST_MEGABYTES << 20,
        CONNECTIONS,
        Duration.ofSeconds(IDLE_SECONDS));
  }

  /** Leaves out the password. */
  @Override
  public String toString() {
    return host + ":" + port;
  }
}
