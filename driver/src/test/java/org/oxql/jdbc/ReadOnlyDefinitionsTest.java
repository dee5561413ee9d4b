package org.oxql.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oxql.server.Server;
import org.oxql.testing.TestDatabase;
import org.oxql.testing.TestServer;

/** What a connection that cannot write defines, it keeps to itself. */
class ReadOnlyDefinitionsTest {
  private static final String SHOP = "<shop><item n='9'/><item n='10'/></shop>";
  private static final String HIGHEST = "SELECT MAX(n) FROM shop.item";
  private static final String AS_TEXT = "ALTER COLLECTION shop SET (types = 'text')";

  @TempDir private Path scratch;

  private String files() throws IOException {
    Path file = Files.writeString(scratch.resolve("shop.xml"), SHOP);
    return "jdbc:oxql:files:" + file + ";cache=" + scratch.resolve("cache");
  }

  private String database() throws SQLException {
    String url = "jdbc:oxql:" + scratch.resolve("db");
    try (TestDatabase writer = embedded(url)) {
      writer.put("shop", "a.xml", SHOP).update("CREATE VIEW stored AS SELECT 1");
    }
    return url;
  }

  private static TestDatabase embedded(String url) throws SQLException {
    return TestDatabase.wrap(DriverManager.getConnection(url));
  }

  @Test
  void filesTakeViewsAndOptionsForOneConnection() throws IOException {
    try (TestDatabase own = TestDatabase.connect(files());
        TestDatabase other = own.another()) {
      own.update("CREATE VIEW highest AS " + HIGHEST);
      assertThat(own.row("SELECT * FROM highest")).isEqualTo("10");
      own.update(AS_TEXT);
      assertThat(own.row("SELECT * FROM highest")).isEqualTo("9");
      assertThat(own.rows("CHECK DATABASE")).isEmpty();

      assertThat(other.row(HIGHEST)).isEqualTo("10");
      assertThat(other.failure("SELECT * FROM highest").getSQLState()).isEqualTo("42P01");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "DELETE FROM shop_Document",
        "CREATE COLLECTION more",
        "DROP COLLECTION shop",
        "PURGE shop"
      })
  void dataStillCannotChange(String sql) throws IOException {
    try (TestDatabase db = TestDatabase.connect(files())) {
      db.update("BEGIN");
      db.update(AS_TEXT);
      assertThat(db.failure(sql).getSQLState()).isEqualTo("25006");
      assertThat(db.row(HIGHEST)).isEqualTo("9");
    }
  }

  @Test
  void definitionsAreTransactional() throws Exception {
    try (TestDatabase db = TestDatabase.connect(files())) {
      db.update("CREATE VIEW a AS SELECT 1 AS x");
      db.connection().setAutoCommit(false);
      db.update("CREATE VIEW b AS SELECT x FROM a");
      db.connection().commit();
      db.update(AS_TEXT);
      // This is found out only after the view has been put in place.
      db.failure("CREATE OR REPLACE VIEW a AS SELECT x FROM b");
      assertThat(db.row("SELECT x FROM b")).isEqualTo("1");
      db.update("DROP VIEW b");
      assertThat(db.row(HIGHEST)).isEqualTo("9");

      db.connection().rollback();
      assertThat(db.row(HIGHEST)).isEqualTo("10");
      assertThat(db.row("SELECT x FROM b")).isEqualTo("1");
    }
  }

  @Test
  void aBatchTakesEffectWholeOrNotAtAll() throws Exception {
    try (TestDatabase db = TestDatabase.connect(files());
        PreparedStatement alter =
            db.connection().prepareStatement("ALTER COLLECTION shop SET (types = ?)")) {
      for (String types : new String[] {"text", "wrong"}) {
        alter.setString(1, types);
        alter.addBatch();
      }
      assertThatThrownBy(alter::executeBatch).hasMessageContaining("infer, text or rich");
      assertThat(db.row(HIGHEST)).isEqualTo("10");
    }
  }

  @Test
  void anOpenResultKeepsItsShape() throws Exception {
    try (TestDatabase db = TestDatabase.connect(files());
        Statement statement = db.connection().createStatement()) {
      db.update(AS_TEXT);
      ResultSet rows = statement.executeQuery("SELECT n FROM shop.item ORDER BY n");
      db.update("ALTER COLLECTION shop SET (types = 'infer')");
      assertThat(TestDatabase.rows(rows)).containsExactly("10", "9");
    }
  }

  /** A reader that opens first follows the folder, as it would beside another process. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void definitionsLieOverLaterCommits(boolean readerFirst) throws SQLException {
    String url = database();
    try (TestDatabase first = embedded(url + ";readOnly=" + readerFirst);
        TestDatabase second = embedded(url + ";readOnly=" + !readerFirst)) {
      TestDatabase reader = readerFirst ? first : second;
      TestDatabase writer = readerFirst ? second : first;
      reader.update(AS_TEXT);
      reader.update("CREATE VIEW highest AS " + HIGHEST);
      reader.update("DROP VIEW stored");

      writer.put("shop", "b.xml", "<shop><item n='95' colour='red'/><item n='100'/></shop>");
      writer.update("ALTER COLLECTION shop SET (nulls = '-')");
      assertThat(reader.row("SELECT * FROM highest")).isEqualTo("95");
      assertThat(reader.row("SELECT MAX(colour) FROM shop.item")).isEqualTo("red");
      assertThat(reader.row("SELECT types, nulls FROM system.collections")).isEqualTo("text|-");
      reader.failure("SELECT * FROM stored");
      assertThat(writer.row(HIGHEST)).isEqualTo("100");
      assertThat(writer.row("SELECT * FROM stored")).isEqualTo("1");

      writer.update("DROP COLLECTION shop");
      writer.put("shop", "c.xml", "<shop><item colour='blue' n='9'/><item n='10'/></shop>");
      assertThat(reader.row("SELECT MAX(n), MAX(colour) FROM shop.item")).isEqualTo("10|blue");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void definitionsOutlastAPurgeThatRenumbersPaths(boolean readerFirst) throws SQLException {
    String url = database();
    try (TestDatabase first = embedded(url + ";readOnly=" + readerFirst);
        TestDatabase second = embedded(url + ";readOnly=" + !readerFirst)) {
      TestDatabase reader = readerFirst ? first : second;
      TestDatabase writer = readerFirst ? second : first;
      writer.put("shop", "b.xml", "<shop xmlns:o='o'><item o:n='1' colour='red'/></shop>");
      reader.update("ALTER COLLECTION shop SET (types = 'text', namespaces = 'ignore')");
      reader.update("ALTER TABLE shop.item RENAME COLUMN colour TO shade");

      writer.update("DELETE FROM shop_Document");
      writer.update("PURGE shop");
      writer.put(
          "shop", "c.xml", "<shop><item size='L' colour='blue' n='9'/><item n='10'/></shop>");
      String query = "SELECT MAX(n), MAX(shade), MAX(size) FROM shop.item";
      assertThat(reader.row(query)).isEqualTo("9|blue|L");
      reader.update("ALTER COLLECTION shop SET (nulls = 'L')");
      assertThat(reader.row(query)).isEqualTo("9|blue|NULL");
      assertThat(writer.row("SELECT MAX(n), MAX(colour) FROM shop.item")).isEqualTo("10|blue");
    }
  }

  @Test
  void nothingIsStoredByALaterWriteOrABackup() throws SQLException {
    String url = database();
    Path backup = scratch.resolve("backup");
    try (TestDatabase db = embedded(url)) {
      db.connection().setReadOnly(true);
      db.update(AS_TEXT);
      db.update("BACKUP TO ?", backup.toString());
      db.connection().setReadOnly(false);
      db.put("shop", "b.xml", "<shop><item n='11'/></shop>");
      assertThat(db.row(HIGHEST)).isEqualTo("11");
      db.connection().setReadOnly(true);
      assertThat(db.row(HIGHEST)).isEqualTo("9");
    }
    try (TestDatabase stored = embedded(url);
        TestDatabase copy = embedded("jdbc:oxql:" + backup)) {
      assertThat(stored.row(HIGHEST)).isEqualTo("11");
      assertThat(copy.row(HIGHEST)).isEqualTo("10");
    }
  }

  @Test
  void eachClientOfAServerHasItsOwn() throws SQLException {
    try (Server server = TestServer.start(database(), null);
        TestDatabase writer = TestDatabase.wrap(TestServer.connect(server, "w"));
        TestDatabase reader =
            TestDatabase.wrap(
                DriverManager.getConnection(
                    "jdbc:oxql:" + server.address() + ";readOnly=true",
                    "r",
                    TestServer.PASSWORD))) {
      reader.update(AS_TEXT);
      assertThat(reader.row(HIGHEST)).isEqualTo("9");
      assertThat(writer.row(HIGHEST)).isEqualTo("10");
    }
  }
}
