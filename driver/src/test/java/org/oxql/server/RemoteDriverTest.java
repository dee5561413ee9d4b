package org.oxql.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.ByteArrayInputStream;
import java.io.StringReader;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLXML;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.oxql.remote.Call;
import org.oxql.testing.TestDatabase;
import org.oxql.testing.TestServer;
import org.w3c.dom.Element;

/** What only a connection to a server has: pages, deferred values, leases and losses. */
@Timeout(120)
class RemoteDriverTest extends ServerTestCase {
  private static final String INSERT = "INSERT INTO c_Document (name, this) VALUES (?, ?)";

  private static String numbers(int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> "<n>" + i + "</n>")
        .collect(Collectors.joining("", "<all>", "</all>"));
  }

  @Test
  void pagesKeepTheirSnapshotAndTheirOrder() throws SQLException {
    Server server = serve();
    TestDatabase db = connect(server).put("c", "a", numbers(5_000));
    try (Statement statement = db.connection().createStatement()) {
      ResultSet rows = statement.executeQuery("SELECT n FROM c.n ORDER BY _id");
      connect(server).update("DROP COLLECTION c");
      assertThat(TestDatabase.rows(rows))
          .isEqualTo(IntStream.range(0, 5_000).mapToObj(Integer::toString).toList());
    }
  }

  @Test
  void aFailureComesAfterTheRowsBeforeIt() throws SQLException {
    TestDatabase db = connect(serve()).put("c", "a", numbers(300));
    try (Statement statement = db.connection().createStatement();
        ResultSet rows = statement.executeQuery("SELECT 1 / (200 - n) FROM c.n")) {
      for (int i = 0; i < 200; i++) {
        assertThat(rows.next()).isTrue();
      }
      assertThat(stateOf(rows::next)).isEqualTo("22012");
    }
  }

  @Test
  void largeValuesStreamBothWaysAndOutliveTheirResult() throws Exception {
    TestDatabase db = connect(serve());
    String xml = "<all>" + ("<p>" + "é😀 ".repeat(100) + "</p>").repeat(7_000) + "</all>";
    db.update("CREATE COLLECTION c WITH (fulltext = false)");
    db.update(INSERT, "bytes", new ByteArrayInputStream(xml.getBytes(UTF_8)));
    db.update(INSERT, "text", new StringReader(xml));
    List<SQLXML> kept = new ArrayList<>();
    try (Statement statement = db.connection().createStatement();
        ResultSet rows =
            statement.executeQuery(
                "SELECT XQL_QUERY(this, 'all'), XML_ORIGINAL(this) FROM c_Document")) {
      while (rows.next()) {
        kept.add(rows.getSQLXML(1));
        assertThat(rows.getObject(1, org.w3c.dom.Node.class)).isInstanceOf(Element.class);
        assertThat(rows.getBlob(2).length()).isEqualTo(xml.getBytes(UTF_8).length);
        assertThat(Arrays.equals(rows.getBinaryStream(2).readAllBytes(), xml.getBytes(UTF_8)))
            .isTrue();
      }
    }
    db.update("DROP COLLECTION c");
    assertThat(kept).hasSize(2);
    for (SQLXML value : kept) {
      assertThat(value.getString().equals(xml)).isTrue();
    }
  }

  @Test
  void closedResultsAreReleased() throws SQLException {
    TestDatabase db = connect(serve()).put("c", "a", numbers(200));
    try (PreparedStatement statement = db.connection().prepareStatement("SELECT n FROM c.n")) {
      for (int i = 0; i <= Clients.MOST_OPEN; i++) {
        assertThat(statement.executeQuery().next()).isTrue();
      }
    }
  }

  @Test
  void aDroppedConnectionGivesUpItsTransactionButAnIdleOneKeepsIt() throws Exception {
    Server server =
        closeLater(
            TestServer.start(url + ";lockTimeout=0.2", null, 1 << 20, 10, Duration.ofSeconds(2)));
    TestDatabase idle = connect(server).put("c", "a", "<a/>");
    writeAndForget(server);
    while (!tryToWrite(idle)) {
      System.gc();
    }
    idle.connection().setAutoCommit(false);
    idle.update(INSERT, "kept", "<a/>");
    TimeUnit.SECONDS.sleep(3);
    idle.connection().commit();
    assertThat(idle.rows("SELECT name FROM c_Document")).containsExactly("a", "later", "kept");
  }

  private static void writeAndForget(Server server) throws SQLException {
    TestDatabase db = TestDatabase.wrap(TestServer.connect(server, "gone"));
    db.connection().setAutoCommit(false);
    db.update(INSERT, "lost", "<a/>");
  }

  private static boolean tryToWrite(TestDatabase db) {
    try {
      return db.update(INSERT, "later", "<a/>") == 1;
    } catch (IllegalStateException waiting) {
      assertThat(waiting).hasMessageStartingWith("55P03");
      return false;
    }
  }

  @Test
  void stoppingKeepsCommitsAndFailsTheRest(@TempDir Path folder) throws SQLException {
    Server server = closeLater(TestServer.start("jdbc:oxql:" + folder, null));
    TestDatabase db = connect(server).put("c", "committed", "<a/>");
    db.connection().setAutoCommit(false);
    db.update(INSERT, "open", "<a/>");
    server.close();

    assertThat(stateOf(db.connection()::commit)).isEqualTo("08006");
    assertThat(db.connection().isValid(1)).isFalse();
    try (TestDatabase local = TestDatabase.connect("jdbc:oxql:" + folder)) {
      assertThat(local.rows("SELECT name FROM c_Document")).containsExactly("committed");
      assertThat(local.rows("CHECK DATABASE")).isEmpty();
    }
  }

  @Test
  void aServerThatDoesNotAnswerIsNotValid() throws SQLException {
    Server server = serve();
    Connection connection = connect(server).connection();
    assertThat(connection.isValid(60)).isTrue();
    CountDownLatch end = new CountDownLatch(1);
    closeLater(end::countDown);
    server.add(Call.PATH, (exchange, user) -> Uninterruptibles.awaitUninterruptibly(end));
    assertThat(connection.isValid(1)).isFalse();
    assertThat(stateOf(() -> connection.createStatement().execute("SELECT 1"))).isEqualTo("08006");
  }

  @Test
  void aClientMayRestrictItself() throws SQLException {
    Connection connection =
        closeLater(
            DriverManager.getConnection(
                "jdbc:oxql:" + serve().address() + ";readOnly=true", "", TestServer.PASSWORD));
    connection.setReadOnly(false);
    assertThat(TestDatabase.wrap(connection).failure("CREATE COLLECTION c").getSQLState())
        .isEqualTo("25006");
  }

  @Test
  void aReadOnlyServerStaysSo() throws Exception {
    ServerOptions options =
        new ServerOptions(
            ServerOptions.LOOPBACK,
            0,
            List.of(),
            TestServer.PASSWORD,
            null,
            true,
            null,
            1 << 20,
            1,
            Duration.ofMinutes(1));
    TestDatabase db = connect(closeLater(Server.start(url + ";readOnly=false", options)));
    db.connection().setReadOnly(false);
    assertThat(db.failure("CREATE COLLECTION c").getSQLState()).isEqualTo("25006");
  }
}
