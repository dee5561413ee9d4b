package org.oxql.server;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.UUID;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.oxql.testing.TestDatabase;
import org.oxql.testing.TestServer;

/** Gives each test a server on a temporary database, and closes what the test opened. */
abstract class ServerTestCase {
  final String url = "jdbc:oxql:mem:" + UUID.randomUUID();
  private final Deque<AutoCloseable> opened = new ArrayDeque<>();

  <T extends AutoCloseable> T closeLater(T resource) {
    opened.push(resource);
    return resource;
  }

  Server serve() throws SQLException {
    return closeLater(TestServer.start(url, null));
  }

  TestDatabase connect(Server server) throws SQLException {
    return closeLater(TestDatabase.wrap(TestServer.connect(server, "ada")));
  }

  static String stateOf(ThrowingCallable call) {
    return catchThrowableOfType(SQLException.class, call).getSQLState();
  }

  @AfterEach
  void closeAll() throws Exception {
    while (!opened.isEmpty()) {
      opened.pop().close();
    }
  }
}
