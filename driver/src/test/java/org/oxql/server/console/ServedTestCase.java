package org.oxql.server.console;

import java.sql.SQLException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.oxql.testing.TestDatabase;

/** Gives each test a server of its own with an empty database. */
abstract class ServedTestCase {
  Served served;
  TestDatabase database;

  @BeforeEach
  void start() throws Exception {
    served = new Served();
    database = served.database;
  }

  @AfterEach
  void stop() throws SQLException {
    served.close();
  }
}
