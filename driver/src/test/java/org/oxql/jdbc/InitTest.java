package org.oxql.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.oxql.server.Server;
import org.oxql.testing.TestDatabase;
import org.oxql.testing.TestServer;

/** The property {@code init}. */
class InitTest {
  @TempDir private Path scratch;

  private String init(String name, String script) throws IOException {
    return ";init=" + Files.writeString(scratch.resolve(name), script);
  }

  private String files() throws IOException {
    Path file = Files.writeString(scratch.resolve("a.xml"), "<a><b n='9'/><b n='10'/></a>");
    return "jdbc:oxql:files:" + file + ";cache=" + scratch.resolve("cache");
  }

  private static Connection connect(String url) throws SQLException {
    return DriverManager.getConnection(url, "", TestServer.PASSWORD);
  }

  @Test
  void eachConnectionRunsTheFileFirst() throws Exception {
    String script =
        """
        -- As Notepad saves it; with a mark of the byte order.
        ALTER COLLECTION a SET (types = 'text');
        SELECT 1;
        CREATE VIEW 큰 AS SELECT MAX(n), ';' FROM a.b;
        """;
    String url = files() + init("a.sql", (char) 0xFEFF + script.replace("\n", "\r\n"));
    try (TestDatabase first = TestDatabase.wrap(connect(url));
        TestDatabase second = TestDatabase.wrap(connect(url))) {
      assertThat(first.row("SELECT * FROM 큰")).isEqualTo("9|;");
      assertThat(second.row("SELECT * FROM 큰")).isEqualTo("9|;");
    }
  }

  @Test
  void whatShowMappingGivesIsSuchAFile() throws Exception {
    String script;
    try (TestDatabase db = TestDatabase.wrap(connect(files()))) {
      db.update("ALTER TABLE a.b ALTER COLUMN n TYPE DECIMAL(5, 1)");
      db.update("ALTER TABLE a.b RENAME COLUMN n TO \"size;\"");
      db.update("ALTER TABLE a.b RENAME TO item");
      script = String.join(";\n", db.rows("SHOW MAPPING a")) + ";\n";
    }
    try (TestDatabase db = TestDatabase.wrap(connect(files() + init("a.sql", script)))) {
      assertThat(db.rows("SELECT \"size;\" FROM a.item")).containsExactly("9.0", "10.0");
    }
  }

  @Test
  void aClientRunsItsOwnFileAfterTheServers() throws Exception {
    String served = files() + init("server.sql", "CREATE VIEW v AS SELECT MAX(n) AS n FROM a.b");
    String own = init("client.sql", "CREATE VIEW w AS SELECT n + 1 FROM v");
    try (Server server = TestServer.start(served, null);
        TestDatabase client = TestDatabase.wrap(connect("jdbc:oxql:" + server.address() + own));
        TestDatabase other = TestDatabase.wrap(TestServer.connect(server, ""))) {
      assertThat(client.row("SELECT * FROM w")).isEqualTo("11");
      assertThat(other.row("SELECT * FROM v")).isEqualTo("10");
      assertThat(other.failure("SELECT * FROM w").getSQLState()).isEqualTo("42P01");
    }
  }

  @Test
  void aFailureNamesTheStatementAndClosesTheConnection() throws Exception {
    String url = "jdbc:oxql:" + scratch.resolve("db") + ";lockTimeout=0";
    String bad = init("bad.sql", "BEGIN; CREATE COLLECTION c;\nSELECT *\n  FROM nowhere");
    try (TestDatabase other = TestDatabase.wrap(connect(url))) {
      assertThatThrownBy(() -> connect(url + bad))
          .hasMessageContainingAll("statement 3", "bad.sql", "SELECT * FROM nowhere")
          .hasFieldOrPropertyWithValue("SQLState", "42P01");
      other.update("CREATE COLLECTION d");
      assertThat(other.rows("SELECT name FROM system.collections")).containsExactly("d");
    }
  }

  @Test
  void aFileThatCannotBeReadIsNamedAndNothingIsCreated() throws IOException {
    String url = "jdbc:oxql:" + scratch.resolve("db");
    Path latin = Files.write(scratch.resolve("latin.sql"), new byte[] {'-', '-', (byte) 0xE9, ' '});
    assertThatThrownBy(() -> connect(url + ";init=" + latin))
        .hasMessageContainingAll("init", "latin.sql", "UTF-8");
    assertThatThrownBy(() -> connect(url + ";init=" + scratch.resolve("none.sql")))
        .hasMessageContainingAll("init", "none.sql");
    assertThat(scratch.resolve("db")).doesNotExist();
  }
}
