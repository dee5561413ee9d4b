package org.oxql.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.Date;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.oxql.testing.TestDatabase;
import org.oxql.testing.TestServer;

/** Avatica's own driver, in both of its serialisations. */
@ParameterizedClass
@ValueSource(strings = {"JSON", "PROTOBUF"})
class AvaticaTest extends ServerTestCase {
  private static final String INSERT = "INSERT INTO c_Document (name, this) VALUES (?, ?)";

  private final String serialization;

  AvaticaTest(String serialization) {
    this.serialization = serialization;
  }

  private Connection open(Server server, String password) throws SQLException {
    Properties properties = new Properties();
    properties.putAll(
        Map.of(
            "serialization",
            serialization,
            "authentication",
            "BASIC",
            "avatica_user",
            "ada",
            "avatica_password",
            password));
    return new org.apache.calcite.avatica.remote.Driver()
        .connect("jdbc:avatica:remote:url=" + server.address(), properties);
  }

  private TestDatabase thin(Server server) throws SQLException {
    return closeLater(TestDatabase.wrap(open(server, TestServer.PASSWORD)));
  }

  @Test
  void readsManyFramesAndXml() throws SQLException {
    String xml =
        IntStream.range(0, 450)
            .mapToObj(i -> "<n>" + i + "</n>")
            .collect(Collectors.joining("", "<東京>", "</東京>"));
    TestDatabase db = thin(serve()).put("c", "a", xml);
    assertThat(db.rows("SELECT n FROM c.n WHERE n >= ? ORDER BY n", 7))
        .isEqualTo(IntStream.range(7, 450).mapToObj(Integer::toString).toList());
    assertThat(db.row("SELECT this, author FROM c_Version")).isEqualTo(xml + "|ada");
    assertThat(db.rows("SELECT n FROM c.n WHERE n < 0")).isEmpty();
  }

  @Test
  void valuesComeBackAsTheyWent() throws SQLException {
    Connection connection = thin(serve()).connection();
    Map<String, Object> values =
        Map.of(
            "INTEGER",
            -7,
            "BIGINT",
            Long.MAX_VALUE,
            "DOUBLE",
            0.1,
            "DECIMAL(30, 4)",
            new BigDecimal("12345678901234567890.1230"),
            "DECIMAL",
            new BigDecimal("2.125"),
            "BOOLEAN",
            true,
            "VARBINARY",
            new byte[] {0, -1, 2},
            "DATE",
            Date.valueOf("1969-07-20"),
            "TIME",
            Time.valueOf("20:17:40"),
            "TIMESTAMP",
            Timestamp.valueOf("2024-02-29 23:59:58.123"));
    for (Map.Entry<String, Object> entry : values.entrySet()) {
      try (PreparedStatement statement =
          connection.prepareStatement("SELECT CAST(? AS " + entry.getKey() + ")")) {
        for (Object value : Arrays.asList(entry.getValue(), null)) {
          statement.setObject(1, value);
          ResultSet rows = statement.executeQuery();
          assertThat(rows.next()).isTrue();
          assertThat(rows.getObject(1)).as(entry.getKey()).isEqualTo(value);
        }
      }
    }
  }

  @Test
  void timesAreWrittenToTheMillisecond() throws SQLException {
    assertThat(thin(serve()).row("SELECT TIMESTAMP '2024-02-29 01:02:03.456', TIME '01:02:03.456'"))
        .isEqualTo("2024-02-29 01:02:03.456|01:02:03.456");
  }

  @Test
  void takesAnIsolationLevel() throws SQLException {
    Server server = serve();
    TestDatabase db = thin(server).put("c", "a", "<a/>");
    db.connection().setAutoCommit(false);
    db.connection().setTransactionIsolation(Connection.TRANSACTION_SERIALIZABLE);
    assertThat(db.row("SELECT COUNT(*) FROM c_Document")).isEqualTo("1");
    connect(server).put("c", "b", "<a/>");
    assertThat(db.failure("DELETE FROM c_Document").getSQLState()).isEqualTo("40001");
  }

  @Test
  void runsBatchesInTransactions() throws SQLException {
    Server server = serve();
    TestDatabase db = thin(server).put("c", "a", "<a/>");
    db.connection().setAutoCommit(false);
    try (PreparedStatement insert = db.connection().prepareStatement(INSERT)) {
      for (String name : List.of("b", "c")) {
        insert.setString(1, name);
        insert.setString(2, "<a/>");
        insert.addBatch();
      }
      assertThat(insert.executeBatch()).containsExactly(1, 1);
    }
    TestDatabase other = connect(server);
    assertThat(other.row("SELECT COUNT(*) FROM c_Document")).isEqualTo("1");
    db.connection().commit();
    assertThat(db.update("DELETE FROM c_Document")).isEqualTo(3);
    db.connection().rollback();
    assertThat(other.row("SELECT COUNT(*) FROM c_Document")).isEqualTo("3");
  }

  @Test
  void listsTablesAndColumns() throws SQLException {
    var metaData = thin(serve()).put("c", "a", "<a><b>1</b></a>").connection().getMetaData();
    assertThat(TestDatabase.rows(metaData.getTables(null, "c", "%", null)))
        .singleElement()
        .asString()
        .contains("|c|a|TABLE");
    assertThat(TestDatabase.rows(metaData.getColumns(null, "c", "a", "b")))
        .singleElement()
        .asString()
        .contains("BIGINT");
    assertThat(TestDatabase.rows(metaData.getSchemas())).hasSize(3);
    assertThat(TestDatabase.rows(metaData.getTypeInfo())).isNotEmpty();
    assertThat(metaData.getStringFunctions()).contains("UPPER");
  }

  @Test
  void failuresHaveTheirStateAndNoStackTrace() throws SQLException {
    Server server = serve();
    TestDatabase db = thin(server);
    SQLException failure = db.failure("SELECT * FROM nowhere");
    assertThat(failure.getSQLState()).isEqualTo("42P01");
    assertThat(failure.getMessage()).contains("nowhere").doesNotContain("Exception");
    assertThat(db.failure("BACKUP TO 'copy'").getSQLState()).isEqualTo("42501");
    assertThatThrownBy(() -> open(server, "wrong")).hasMessageContaining("401");
  }

  @Test
  void aSilentConnectionIsRolledBackAndCannotCommit() throws SQLException {
    Server server = closeLater(TestServer.start(url, null, 1 << 20, 10, Duration.ofSeconds(2)));
    TestDatabase other = connect(server).put("c", "a", "<a/>");
    TestDatabase silent = thin(server);
    silent.connection().setAutoCommit(false);
    silent.update(INSERT, "lost", "<a/>");

    other.update(INSERT, "after waiting", "<a/>");
    assertThatThrownBy(silent.connection()::commit).hasMessageContaining("closed this connection");
    assertThat(other.rows("SELECT name FROM c_Document")).containsExactly("a", "after waiting");
  }
}
