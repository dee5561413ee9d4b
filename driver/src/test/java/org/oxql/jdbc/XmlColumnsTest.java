package org.oxql.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oxql.server.Server;
import org.oxql.testing.TestDatabase;
import org.oxql.testing.TestServer;

/** The property {@code xml_columns}, embedded and through a server. */
class XmlColumnsTest {
  private static final String XML = "<a><b>1</b><b>2</b></a>";

  private final String url = "jdbc:oxql:mem:" + UUID.randomUUID();
  private Server server;

  @BeforeEach
  void start() throws SQLException {
    server = TestServer.start(url, null);
    try (TestDatabase db = connect(url)) {
      db.put("c", "a.xml", XML).update("CREATE VIEW v AS SELECT this AS part FROM c.b");
    }
  }

  @AfterEach
  void stop() throws SQLException {
    server.close();
  }

  private static TestDatabase connect(String url) throws SQLException {
    return TestDatabase.wrap(DriverManager.getConnection(url, "", TestServer.PASSWORD));
  }

  private TestDatabase connect(boolean remote, String shown) throws SQLException {
    return connect((remote ? "jdbc:oxql:" + server.address() : url) + ";xml_columns=" + shown);
  }

  private static List<String> selected(TestDatabase db, String query) throws SQLException {
    List<String> columns = new ArrayList<>();
    try (Statement statement = db.connection().createStatement()) {
      ResultSetMetaData described = statement.executeQuery(query).getMetaData();
      for (int i = 1; i <= described.getColumnCount(); i++) {
        columns.add(described.getColumnLabel(i) + " " + described.getColumnTypeName(i));
      }
    }
    return columns;
  }

  private static List<String> listed(TestDatabase db, String table) throws SQLException {
    List<String> columns = new ArrayList<>();
    try (ResultSet rows = db.connection().getMetaData().getColumns(null, null, table, null)) {
      while (rows.next()) {
        columns.add(rows.getString("COLUMN_NAME") + " " + rows.getString("TYPE_NAME"));
      }
    }
    return columns;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void asTextXmlIsVarchar(boolean remote) throws SQLException {
    try (TestDatabase db = connect(remote, "TEXT");
        PreparedStatement query = db.connection().prepareStatement("SELECT this FROM c_Document");
        ResultSet rows = query.executeQuery()) {
      assertThat(query.getMetaData().getColumnType(1)).isEqualTo(Types.VARCHAR);
      assertThat(rows.getMetaData().getColumnClassName(1)).isEqualTo("java.lang.String");
      assertThat(rows.next()).isTrue();
      assertThat(rows.getObject(1)).isEqualTo(XML);
      assertThat(listed(db, "b")).contains("this VARCHAR");
      assertThat(listed(db, "v")).containsExactly("part VARCHAR");
      assertThat(db.row("SELECT COUNT(*) FROM c_Document WHERE this CONTAINS('//b')"))
          .isEqualTo("1");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void hiddenThisIsLeftOutUnlessItIsNamed(boolean remote) throws SQLException {
    try (TestDatabase db = connect(remote, "hidden");
        TestDatabase usual = connect(url)) {
      usual.update("CREATE VIEW everything AS SELECT * FROM c.b");
      for (String table : List.of("b", "c_Document", "c_Element", "c_Version", "everything")) {
        String query = "SELECT * FROM " + (table.equals("b") ? "c.b" : table);
        List<String> expected = selected(usual, query);
        assertThat(expected.remove("this XML")).as(table).isTrue();
        assertThat(selected(db, query)).isEqualTo(expected);
        assertThat(listed(db, table)).isEqualTo(expected);
      }
      assertThat(listed(db, "v")).isEqualTo(selected(db, "SELECT * FROM v")).hasSize(1);
      assertThat(db.row("SELECT this FROM c_Document")).isEqualTo(XML);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "hidden"})
  void documentsCanStillBeChanged(String shown) throws SQLException {
    try (TestDatabase db = connect(false, shown)) {
      db.update("UPDATE c_Element SET text = '3' WHERE name = 'b' AND text = '2'");
      db.update("DELETE FROM c_Element WHERE name = 'b' AND text = '1'");
      db.update("INSERT INTO c_Document (name, this) SELECT 'b.xml', this FROM c_Document");
      db.update("UPDATE c_Document SET this = '<z/>' WHERE name = 'a.xml'");
      assertThat(db.rows("SELECT this FROM c_Document ORDER BY name"))
          .containsExactly("<z/>", "<a><b>3</b></a>");
    }
  }

  @Test
  void aServersChoiceHoldsUnlessTheClientMakesItsOwn() throws SQLException {
    try (Server asText = TestServer.start(url + ";xml_columns=text", null);
        TestDatabase silent = connect("jdbc:oxql:" + asText.address());
        TestDatabase choosing = connect("jdbc:oxql:" + asText.address() + ";xml_columns=xml")) {
      assertThat(listed(silent, "b")).contains("this VARCHAR");
      assertThat(listed(choosing, "b")).contains("this XML");
    }
  }

  @Test
  void anotherValueIsRefused() {
    assertThatThrownBy(() -> connect(false, "clob")).hasMessageContaining("xml, text or hidden");
  }
}
