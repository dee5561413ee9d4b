package org.oxql.cli;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Strings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.KeyStoreException;
import java.security.SecureRandom;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import org.oxql.server.Server;
import org.oxql.server.ServerOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code oxql serve}. It runs until the process is told to end. */
@Command(
    name = "serve",
    description = {
      "Share a database with JDBC clients and browsers.",
      "The password comes from OXQL_PASSWORD, or is generated and printed."
    },
    footer = {"  oxql serve examples/books", "  oxql serve library.db --allow-files incoming"})
final class ServeCommand implements Callable<Integer> {
  private static final String HTTP_SERVER = "sun.net.httpserver.";

  /**
   * The JDK's server takes these only as system properties. Times are in seconds. The rest of a
   * refused request is drained, or its sender would see a broken connection in place of the answer.
   */
  private static final Map<String, String> TUNING =
      Map.of(
          "nodelay",
          "true",
          "maxReqTime",
          "600",
          "idleInterval",
          "1800",
          "maxIdleConnections",
          "2000",
          "drainAmount",
          String.valueOf(1 << 30));

  private final Streams streams;

  @Mixin private Where where = new Where();

  @Option(names = "--port", paramLabel = "N", description = "The port (8765); 0 takes a free one.")
  private int port = 8765;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "Where to listen (127.0.0.1); 0.0.0.0 is everywhere.")
  private String host = ServerOptions.LOOPBACK;

  @Option(
      names = "--host-name",
      paramLabel = "NAME",
      description = "A further name by which clients reach this server.")
  private List<String> hostNames = new ArrayList<>();

  @Option(
      names = "--keystore",
      paramLabel = "FILE",
      description = "Serve TLS with this key; its password is in OXQL_KEYSTORE_PASSWORD.")
  private @Nullable Path keystore;

  @Option(
      names = "--allow-files",
      paramLabel = "FOLDER",
      description = "Let LOAD, EXPORT, BACKUP and schema use this folder.")
  private @Nullable Path files;

  @Option(
      names = "--max-request",
      paramLabel = "MB",
      description = "The size of the largest request (64).")
  private int requestMegabytes = ServerOptions.REQUEST_MEGABYTES;

  @Option(
      names = "--max-connections",
      paramLabel = "N",
      description = "The most JDBC connections at once (256).")
  private int connections = ServerOptions.CONNECTIONS;

  @Option(
      names = "--idle-timeout",
      paramLabel = "SECONDS",
      description = "Close connections that are silent this long (600).")
  private int idleSeconds = ServerOptions.IDLE_SECONDS;

  @Spec private @Nullable CommandSpec command;

  ServeCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public Integer call() throws SQLException, IOException, InterruptedException {
    require(port >= 0 && port <= 0xFFFF, "--port must be from 0 to 65535.");
    require(
        requestMegabytes > 0 && idleSeconds > 0 && connections > 0 && connections <= 100_000,
        "--max-request and --idle-timeout must be positive, and --max-connections from 1 to 100000.");
    require(files == null || Files.isDirectory(files), "--allow-files must name a folder.");
    require(
        keystore == null || !overlapsAllowed(keystore),
        "The keystore must be outside the folder of --allow-files.");
    TUNING.forEach((name, value) -> System.getProperties().putIfAbsent(HTTP_SERVER + name, value));

    String given = Strings.nullToEmpty(System.getenv("OXQL_PASSWORD"));
    ServerOptions options =
        new ServerOptions(
            host,
            port,
            hostNames,
            given.isEmpty() ? newPassword() : given,
            keystore == null ? null : tls(keystore),
            false,
            files,
            (long) requestMegabytes << 20,
            connections,
            Duration.ofSeconds(idleSeconds));
    Server server = start(options);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(server)));
    if (!server.isLoopbackOnly() && !server.isSecure()) {
      streams.note(
          "Warning: Other hosts are served without TLS, so the password and the data can be read on the network. Give --keystore.");
    }
    if (given.isEmpty()) {
      streams.note("Password: " + options.password());
    }
    streams.note("Console:  " + server.address() + "/");
    streams.note("JDBC URL: jdbc:oxql:" + server.address());
    new CountDownLatch(1).await();
    return 0;
  }

  private Server start(ServerOptions options) throws SQLException, IOException {
    try (Connection first =
        where.open(where.looksLikeFiles() ? Where.Intent.ANYTHING : Where.Intent.CREATE, streams)) {
      Path folder = where.databaseFolder();
      require(
          folder == null || !overlapsAllowed(folder),
          "The database and the folder of --allow-files must be outside each other, or clients could overwrite the database.");
      return Server.start(first.getMetaData().getURL(), options);
    }
  }

  private boolean overlapsAllowed(Path path) throws IOException {
    if (files == null || !Files.exists(path)) {
      return false;
    }
    Path allowed = files.toRealPath();
    Path real = path.toRealPath();
    return real.startsWith(allowed) || allowed.startsWith(real);
  }

  private void require(boolean condition, String message) {
    if (!condition) {
      throw new ParameterException(requireNonNull(command).commandLine(), message);
    }
  }

  private void stop(Server server) {
    try {
      server.close();
      streams.note("The server has stopped.");
    } catch (SQLException failure) {
      streams.report(failure);
    }
  }

  private static String newPassword() {
    byte[] random = new byte[16];
    new SecureRandom().nextBytes(random);
    return HexFormat.of().formatHex(random);
  }

  /** Java would start without one, and fail each handshake. */
  private static void checkHasKey(KeyStore store) throws KeyStoreException {
    for (String alias : Collections.list(store.aliases())) {
      if (store.entryInstanceOf(alias, KeyStore.PrivateKeyEntry.class)) {
        return;
      }
    }
    throw new KeyStoreException("it holds no private key");
  }

  private static SSLContext tls(Path file) throws IOException {
    char[] password = Strings.nullToEmpty(System.getenv("OXQL_KEYSTORE_PASSWORD")).toCharArray();
    try {
      KeyManagerFactory keys =
          KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      KeyStore store = KeyStore.getInstance(file.toFile(), password);
      checkHasKey(store);
      keys.init(store, password);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(keys.getKeyManagers(), null, null);
      return context;
    } catch (GeneralSecurityException | IOException | IllegalArgumentException failure) {
      throw new IOException(
          "Cannot use the keystore %s (%s). Its password is taken from OXQL_KEYSTORE_PASSWORD."
              .formatted(file, failure.getMessage()),
          failure);
    }
  }
}
