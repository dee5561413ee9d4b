package org.oxql.tables;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** Gives each test a database of its own. */
abstract class DatabaseTestCase {
  Db db;

  @BeforeEach
  void open() {
    db = new Db();
  }

  @AfterEach
  void close() {
    db.close();
  }
}
