package org.oxql.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** {@code oxql serve}, from the packaged jar and in a process of its own. */
@Timeout(300)
class ServerIT {
  private static final String INSERT = "INSERT INTO c_Document (name, this) VALUES ('%s', '<a/>')";
  private static final String KEY_PASSWORD = "for this test";

  @TempDir private Path scratch;
  private Process server;
  private String password;

  /** Starts the server, and returns the URL that it prints. */
  private String serve(Object... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(Launch.JAVA, "-jar", Launch.JAR.toString(), "serve", "--port", "0"));
    Stream.of(arguments).map(Object::toString).forEach(command::add);
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().remove("OXQL_PASSWORD");
    builder.environment().put("OXQL_KEYSTORE_PASSWORD", KEY_PASSWORD);
    server = builder.start();
    BufferedReader notes = server.errorReader(UTF_8);
    password = valueOf(notes, "Password: ");
    return valueOf(notes, "JDBC URL: ");
  }

  private static String valueOf(BufferedReader notes, String label) {
    return notes
        .lines()
        .filter(line -> line.startsWith(label))
        .findFirst()
        .orElseThrow()
        .substring(label.length());
  }

  @AfterEach
  void stop() throws InterruptedException {
    if (server != null) {
      server.destroy();
      server.waitFor();
    }
  }

  private static String first(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(sql)) {
      return rows.next() ? rows.getString(1) : null;
    }
  }

  @Test
  void terminationKeepsWhatWasCommitted() throws Exception {
    Path database = scratch.resolve("db");
    try (Connection connection = DriverManager.getConnection(serve(database), "ada", password);
        Statement statement = connection.createStatement()) {
      statement.execute("CREATE COLLECTION c; " + INSERT.formatted("committed"));
      connection.setAutoCommit(false);
      statement.execute(INSERT.formatted("open"));
      stop();
      assertThatThrownBy(connection::commit).hasMessageContaining("is lost");
    }
    try (Connection local = DriverManager.getConnection("jdbc:oxql:" + database)) {
      assertThat(first(local, "SELECT LISTAGG(name) FROM c_Document")).isEqualTo("committed");
      assertThat(first(local, "CHECK DATABASE")).isNull();
    }
  }

  @Test
  void servesReadOnlyOverTls() throws Exception {
    Path keystore = scratch.resolve("server.p12");
    Launch.Outcome made =
        Launch.run(
            scratch,
            Map.of(),
            Path.of(Launch.JAVA).resolveSibling("keytool"),
            "-genkeypair",
            "-keyalg",
            "EC",
            "-dname",
            "CN=test",
            "-ext",
            "san=ip:127.0.0.1",
            "-keystore",
            keystore,
            "-storepass",
            KEY_PASSWORD);
    assertThat(made.status()).as(made.err()).isZero();
    String url = serve("jdbc:oxql:mem:", "--keystore", keystore, "--read-only");

    assertThat(url).startsWith("jdbc:oxql:https://127.0.0.1:");
    assertThatThrownBy(() -> DriverManager.getConnection(url, "ada", password))
        .hasMessageContaining("trustStore");
    String trusting = url + ";trustStore=" + keystore + ";trustStorePassword=" + KEY_PASSWORD;
    try (Connection connection = DriverManager.getConnection(trusting, "ada", password)) {
      assertThat(first(connection, "SELECT 6 * 7")).isEqualTo("42");
      assertThat(connection.getMetaData().getURL()).doesNotContain(KEY_PASSWORD);
      assertThatThrownBy(() -> connection.createStatement().execute("CREATE COLLECTION c"))
          .hasMessageContaining("read-only");
    }
  }

  @Test
  void answersARequestThatIsTooLargeAfterAllOfItWasSent() throws Exception {
    URI address = URI.create(serve("jdbc:oxql:mem:", "--max-request", 1).replace("jdbc:oxql:", ""));
    byte[] body = new byte[32 << 20];
    try (Socket socket = new Socket(address.getHost(), address.getPort())) {
      String head =
          "POST / HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\nContent-Length: "
              + body.length
              + "\r\n\r\n";
      socket.getOutputStream().write(head.getBytes(UTF_8));
      socket.getOutputStream().write(body);
      assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
          .startsWith("HTTP/1.1 413")
          .contains("--max-request");
    }
  }

  private Launch.Outcome refused(Object... arguments) throws Exception {
    Stream<Object> command = Stream.of(Launch.JAVA, "-jar", Launch.JAR, "serve", "--port", 0);
    return Launch.run(
        scratch,
        Map.of("OXQL_KEYSTORE_PASSWORD", KEY_PASSWORD),
        Stream.concat(command, Stream.of(arguments)).toArray());
  }

  @Test
  void refusesAKeystoreWithoutAKey() throws Exception {
    Path keystore = scratch.resolve("empty.p12");
    KeyStore empty = KeyStore.getInstance("PKCS12");
    empty.load(null, null);
    try (OutputStream out = Files.newOutputStream(keystore)) {
      empty.store(out, KEY_PASSWORD.toCharArray());
    }
    Launch.Outcome outcome = refused("jdbc:oxql:mem:", "--keystore", keystore);
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.err()).contains("no private key");
  }

  @Test
  void refusesToLetClientsOverwriteTheDatabase() throws Exception {
    Path database = scratch.resolve("db");
    for (Path allowed : List.of(scratch, database.resolve("data"))) {
      Launch.Outcome outcome = refused(database, "--allow-files", allowed);
      assertThat(outcome.status()).isEqualTo(2);
      assertThat(outcome.err()).contains("must be outside");
    }
  }
}
