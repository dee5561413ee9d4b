package org.oxql.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import org.oxql.server.Server;
import org.oxql.server.ServerOptions;

/** Servers for tests, on the loopback address. */
public final class TestServer {
  public static final String PASSWORD = "test: pässword";

  static {
    // As the command does; otherwise each reply waits for a delayed acknowledgement.
    System.setProperty("sun.net.httpserver.nodelay", "true");
  }

  private TestServer() {}

  /** The defaults, with the folder whose files clients may use, or null for none. */
  public static Server start(String url, Path files) throws SQLException {
    ServerOptions usual = ServerOptions.loopback(PASSWORD);
    return start(url, files, usual.maxRequestBytes(), usual.maxConnections(), usual.idleTimeout());
  }

  public static Server start(
      String url, Path files, long maxRequest, int connections, Duration idle) throws SQLException {
    try {
      return Server.start(
          url,
          new ServerOptions(
              ServerOptions.LOOPBACK,
              0,
              List.of(),
              PASSWORD,
              null,
              false,
              files,
              maxRequest,
              connections,
              idle));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  public static Connection connect(Server server, String user) throws SQLException {
    return DriverManager.getConnection("jdbc:oxql:" + server.address(), user, PASSWORD);
  }
}
