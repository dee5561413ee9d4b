package org.oxql.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.oxql.testing.TestDatabase;
import org.oxql.testing.TestServer;

/** What is turned away before it reaches the database. */
class GuardTest extends ServerTestCase {
  private static final String OPEN = "{\"request\":\"openConnection\",\"connectionId\":\"c\"}";
  private static final String LOCAL = "Host: localhost";
  private static final String SIGNED =
      "Authorization: Basic "
          + Base64.getEncoder().encodeToString(("ada:" + TestServer.PASSWORD).getBytes(UTF_8));

  private Server server;

  @BeforeEach
  void start() throws SQLException {
    server = closeLater(TestServer.start(url, null, 10_000, 2, Duration.ofMinutes(1)));
  }

  /** Over a plain socket, since HTTP clients do not let a test choose the host header. */
  private int status(String path, String body, String... headers) throws IOException {
    try (Socket socket = new Socket(server.address().getHost(), server.address().getPort())) {
      String head = String.join("\r\n", headers);
      String length = head.contains("chunked") ? "" : "\r\nContent-Length: " + body.length();
      socket
          .getOutputStream()
          .write(
              ("POST " + path + " HTTP/1.1\r\n" + head + length + "\r\n\r\n" + body)
                  .getBytes(UTF_8));
      String line =
          new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)).readLine();
      return Integer.parseInt(line.substring(9, 12));
    }
  }

  @Test
  void listensOnLoopbackOnly() {
    assertThat(server.isLoopbackOnly()).isTrue();
  }

  @Test
  void bothProtocolsNeedThePassword() throws IOException {
    for (String path : List.of("/", "/jdbc")) {
      assertThat(status(path, OPEN, LOCAL)).isEqualTo(401);
      assertThat(status(path, OPEN, LOCAL, "Authorization: Basic YWRhOg==")).isEqualTo(401);
      assertThat(status(path, OPEN, LOCAL, "Authorization: Basic %%%")).isEqualTo(401);
    }
    assertThat(status("/", OPEN, LOCAL, SIGNED)).isEqualTo(200);
    assertThat(
            stateOf(
                () -> DriverManager.getConnection("jdbc:oxql:" + server.address(), "ada", "test")))
        .isEqualTo("28P01");
  }

  @Test
  void otherSitesAreRefusedEvenWithThePassword() throws IOException {
    assertThat(status("/", OPEN, SIGNED, "Host: rebound.example", "Origin: http://rebound.example"))
        .isEqualTo(403);
    assertThat(status("/", OPEN, SIGNED, "Host: 127.0.0.1.example")).isEqualTo(403);
    assertThat(status("/", OPEN, SIGNED, LOCAL, "Origin: http://localhost:1")).isEqualTo(403);
    assertThat(status("/", OPEN, SIGNED, LOCAL, "Origin: null")).isEqualTo(403);
    assertThat(status("/", OPEN, SIGNED, LOCAL, "Sec-Fetch-Site: same-site")).isEqualTo(403);
    assertThat(status("/", OPEN, SIGNED, LOCAL, "Origin: http://localhost")).isEqualTo(200);
  }

  @Test
  void requestsHaveASizeLimit() throws Exception {
    String large = " ".repeat(0x3000);
    assertThat(status("/", large, LOCAL, SIGNED)).isEqualTo(413);
    assertThat(
            status(
                "/",
                "3000\r\n" + large + "\r\n0\r\n\r\n",
                LOCAL,
                SIGNED,
                "Transfer-Encoding: chunked"))
        .isEqualTo(413);

    TestDatabase db = connect(server);
    assertThat(db.failure("SELECT UPPER(?)", large).getSQLState()).isEqualTo("54000");
    assertThat(db.row("SELECT 1")).isEqualTo("1");
  }

  @Test
  void malformedRequestsDoNoHarm() throws Exception {
    assertThat(status("/jdbc", "", LOCAL, SIGNED)).isEqualTo(400);
    assertThat(status("/jdbc", "\0\0\0\1\0\177\177\177\177", LOCAL, SIGNED)).isEqualTo(400);
    assertThat(status("/", "{\"request\":", LOCAL, SIGNED)).isEqualTo(500);
    assertThat(connect(server).row("SELECT 1")).isEqualTo("1");
  }

  @Test
  void connectionsAreCounted() throws SQLException {
    connect(server);
    TestDatabase second = connect(server);
    assertThatThrownBy(() -> connect(server)).hasMessageContaining("--max-connections");
    second.close();
    assertThat(connect(server).row("SELECT 1")).isEqualTo("1");
  }

  @Test
  void aClientChoosesNeitherTheDatabaseNorItsProperties() throws SQLException {
    String address = "jdbc:oxql:" + server.address();
    assertThat(
            stateOf(() -> DriverManager.getConnection(address + "/other", "", TestServer.PASSWORD)))
        .isEqualTo("08001");

    TestDatabase db =
        closeLater(
            TestDatabase.wrap(
                DriverManager.getConnection(
                    address + ";indexes=false", "a;indexes=false", TestServer.PASSWORD)));
    assertThat(db.connection().getWarnings().getMessage()).contains("indexes is ignored");
    db.put("c", "a", "<a><b>word</b></a>");
    assertThat(db.plan("SELECT name FROM c_Document WHERE this CONTAINS('b $related$ \"word\"')"))
        .contains("word index");
    assertThat(db.row("SELECT author FROM c_Version")).isEqualTo("a;indexes=false");
  }
}
