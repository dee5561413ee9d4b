package org.oxql.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLSyntaxErrorException;
import java.sql.SQLTimeoutException;
import java.sql.SQLTransientException;
import java.sql.SQLXML;
import java.sql.Statement;
import java.util.List;
import java.util.Properties;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.oxql.testing.TestDatabase;

class ConnectionTest {
  private static final String ADD = "INSERT INTO c_Document (name, this) VALUES ('b', '<b/>')";
  private static final String COUNT = "SELECT COUNT(*) FROM c_Document";

  private final TestDatabase database = TestDatabase.open().put("c", "a", "<a/>");
  private final Connection connection = database.connection();

  @AfterEach
  void close() {
    database.close();
  }

  @Test
  void startsInAutoCommitAndAcceptsCommitAndRollback() throws SQLException {
    assertThat(connection.getAutoCommit()).isTrue();
    connection.commit();
    connection.rollback();
    assertThat(database.row(COUNT)).isEqualTo("1");
  }

  @Test
  void othersSeeChangesOnlyAfterTheCommit() throws SQLException {
    try (TestDatabase other = database.another()) {
      connection.setAutoCommit(false);
      database.update(ADD);
      assertThat(database.row(COUNT)).isEqualTo("2");
      assertThat(other.row(COUNT)).isEqualTo("1");
      connection.rollback();
      assertThat(database.row(COUNT)).isEqualTo("1");
      database.update(ADD);
      connection.commit();
      assertThat(other.row(COUNT)).isEqualTo("2");
    }
  }

  @Test
  void aWaitingWriterGivesUpWithAnErrorThatPoolsSurvive() throws SQLException {
    try (TestDatabase other = database.another("lockTimeout=0.05")) {
      connection.setAutoCommit(false);
      database.update(ADD);
      SQLException failure = other.failure(ADD);
      assertThat(failure.getSQLState()).isEqualTo("55P03");
      assertThat((Throwable) failure)
          .isInstanceOf(SQLTransientException.class)
          .isNotInstanceOf(SQLTimeoutException.class);
      connection.close();
      assertThat(other.update(ADD)).isEqualTo(1);
    }
  }

  @Test
  void readOnlyCanBeTurnedOnAndOff() throws SQLException {
    connection.setReadOnly(true);
    assertThat(database.failure(ADD).getSQLState()).isEqualTo("25006");
    connection.setReadOnly(false);
    assertThat(database.update(ADD)).isEqualTo(1);
  }

  @Test
  void acceptsWhatPoolsAndToolsSet() throws SQLException {
    connection.setNetworkTimeout(Runnable::run, 5_000);
    connection.setHoldability(ResultSet.CLOSE_CURSORS_AT_COMMIT);
    connection.setCatalog(connection.getCatalog());
    connection.setClientInfo("ApplicationName", "test");
    connection.setSchema("c");
    assertThat(connection.getNetworkTimeout()).isEqualTo(5_000);
    assertThat(connection.getClientInfo("ApplicationName")).isEqualTo("test");
    assertThat(connection.getSchema()).isEqualTo("c");
    assertThat(database.row("SELECT COUNT(*) FROM a")).isEqualTo("1");
  }

  @Test
  void givesTheIsolationLevelAskedForOrTheNextHigher() throws SQLException {
    connection.setTransactionIsolation(Connection.TRANSACTION_SERIALIZABLE);
    assertThat(connection.getTransactionIsolation()).isEqualTo(Connection.TRANSACTION_SERIALIZABLE);
    connection.setTransactionIsolation(Connection.TRANSACTION_READ_UNCOMMITTED);
    assertThat(connection.getTransactionIsolation())
        .isEqualTo(Connection.TRANSACTION_READ_COMMITTED);
    assertThat((Throwable) connection.getWarnings()).isNull();
  }

  @Test
  void closingClosesStatementsAndResults() throws SQLException {
    Statement statement = connection.createStatement();
    ResultSet rows = statement.executeQuery("SELECT this FROM c_Document");
    rows.next();
    SQLXML xml = rows.getSQLXML(1);
    assertThat(connection.isValid(1)).isTrue();
    connection.close();
    connection.close();
    assertThat(List.of(connection.isClosed(), statement.isClosed(), rows.isClosed()))
        .containsOnly(true);
    assertThat(connection.isValid(1)).isFalse();
    assertThat(catchThrowableOfType(SQLException.class, xml::getString).getSQLState())
        .isEqualTo("08003");
    assertThatThrownBy(connection::createStatement)
        .isInstanceOf(SQLNonTransientConnectionException.class);
  }

  @Test
  void aTemporaryDatabaseLastsAsLongAsItsConnections() throws SQLException {
    String url = connection.getMetaData().getURL();
    connection.close();
    try (TestDatabase again = TestDatabase.connect(url)) {
      assertThat((Throwable) again.failure(COUNT)).isInstanceOf(SQLSyntaxErrorException.class);
    }
  }

  @Test
  void aFolderKeepsItsDocuments(@TempDir Path folder) throws SQLException {
    OxqlDataSource source = new OxqlDataSource("jdbc:oxql:" + folder);
    try (Connection first = source.getConnection("ada", "");
        Statement statement = first.createStatement()) {
      statement.execute("CREATE COLLECTION c; " + ADD);
    }
    try (TestDatabase again = TestDatabase.connect(source.getUrl(), "readOnly=true")) {
      assertThat(again.rows("SELECT name, author FROM c_Version")).containsExactly("b|ada");
    }
  }

  @Test
  void filesAreQueriedInPlaceWithLoadOptionsAsProperties(@TempDir Path cache) {
    String url = "jdbc:oxql:files:" + TestDatabase.ROOT.resolve("examples/invoices");
    try (TestDatabase files = TestDatabase.connect(url, "cache=" + cache, "prefix=x/")) {
      assertThat(files.row("SELECT MIN(name) FROM invoice_Document")).isEqualTo("x/inv-1001.xml");
      assertThat(files.failure("DELETE FROM invoice_Document").getSQLState()).isEqualTo("25006");
    }
    assertThat(cache).isNotEmptyDirectory();
  }

  @Test
  void theDriverLeavesOtherUrlsAloneAndDescribesItsProperties() throws SQLException {
    Driver driver = new Driver();
    assertThat(driver.connect("jdbc:other:x", new Properties())).isNull();
    assertThat(driver.getPropertyInfo("jdbc:oxql:mem:;indexes=false", null))
        .anyMatch(info -> info.name.equals("indexes") && info.value.equals("false"));
    assertThat(driver.getPropertyInfo("jdbc:oxql:", null)).hasSameSizeAs(Property.values());
  }

  @Test
  void whatIsUnsupportedSaysSo() {
    SQLException failure =
        catchThrowableOfType(
            SQLFeatureNotSupportedException.class, () -> connection.prepareCall("f"));
    assertThat(failure.getSQLState()).isEqualTo("0A000");
  }
}
