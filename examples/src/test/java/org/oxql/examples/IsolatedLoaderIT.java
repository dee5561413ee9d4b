package org.oxql.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.Driver;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLXML;
import java.sql.Statement;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Replays the calls that DBeaver's generic driver makes. Like DBeaver, it gives the jar a class
 * loader of its own, which is the context loader only while connecting.
 */
class IsolatedLoaderIT {
  @TempDir private Path scratch;

  private static URLClassLoader newLoader() throws IOException {
    return new URLClassLoader(
        new URL[] {Launch.JAR.toUri().toURL()}, ClassLoader.getPlatformClassLoader());
  }

  private static Connection connect(ClassLoader loader, String url) throws Exception {
    Thread thread = Thread.currentThread();
    ClassLoader usual = thread.getContextClassLoader();
    thread.setContextClassLoader(loader);
    try {
      Driver driver =
          loader
              .loadClass("org.oxql.jdbc.Driver")
              .asSubclass(Driver.class)
              .getConstructor()
              .newInstance();
      assertThat(driver.acceptsURL(url)).isTrue();
      assertThat(driver.getPropertyInfo(url, new Properties())).isNotEmpty();
      Properties properties = new Properties();
      properties.put("ApplicationName", "DBeaver");
      return driver.connect(url, properties);
    } finally {
      thread.setContextClassLoader(usual);
    }
  }

  @Test
  void twoCopiesOfTheDriverWorkSideBySide() throws Exception {
    String files =
        "jdbc:oxql:files:" + Launch.ROOT.resolve("examples/invoices") + ";cache=" + scratch;
    try (URLClassLoader one = newLoader();
        URLClassLoader two = newLoader();
        Connection navigator = connect(one, files);
        Connection editor = connect(one, files);
        Connection otherCopy = connect(two, files)) {
      browse(navigator);
      readData(editor);
      browse(otherCopy);
      readData(otherCopy);
      assertThat(otherCopy.getClass()).isNotEqualTo(editor.getClass());
    }
  }

  @Test
  void aFolderPassesFromOneCopyToTheOtherWhenItIsClosed() throws Exception {
    String url = "jdbc:oxql:" + scratch;
    try (URLClassLoader one = newLoader();
        URLClassLoader two = newLoader()) {
      try (Connection first = connect(one, url)) {
        first.createStatement().execute(Launch.load("invoices"));
        assertThatThrownBy(() -> connect(two, url)).hasMessageContaining("readOnly");
      }
      try (Connection second = connect(two, url)) {
        readData(second);
      }
    }
  }

  private static void browse(Connection connection) throws SQLException {
    DatabaseMetaData meta = connection.getMetaData();
    assertThat(meta.getDatabaseProductName()).isEqualTo("OXQL");
    assertThat(meta.getIdentifierQuoteString()).isEqualTo("\"");
    assertThat(meta.getSQLKeywords()).contains("ORDER");
    assertThat(meta.storesMixedCaseIdentifiers()).isTrue();
    assertThat(connection.getAutoCommit()).isTrue();
    connection.setTransactionIsolation(meta.getDefaultTransactionIsolation());
    connection.setSchema(connection.getSchema());
    assertThat(column(meta.getTypeInfo(), "TYPE_NAME")).contains("XML");
    assertThat(column(meta.getTableTypes(), "TABLE_TYPE")).contains("TABLE", "VIEW");
    assertThat(column(meta.getCatalogs(), "TABLE_CAT")).isEmpty();
    assertThat(column(meta.getSchemas(null, "%"), "TABLE_SCHEM"))
        .containsExactly("invoice", "main", "system");
    assertThat(column(meta.getTables(null, "invoice", "%", null), "TABLE_NAME"))
        .containsExactly("invoice", "line");
    assertThat(column(meta.getColumns(null, "main", "invoice\\_Document", "%"), "COLUMN_NAME"))
        .endsWith("this");
    assertThat(column(meta.getPrimaryKeys(null, "invoice", "line"), "COLUMN_NAME"))
        .containsExactly("_id");
    assertThat(column(meta.getImportedKeys(null, "invoice", "line"), "PKTABLE_NAME"))
        .contains("invoice");
    assertThat(column(meta.getExportedKeys(null, "invoice", "invoice"), "FKTABLE_NAME"))
        .containsExactly("line");
    assertThat(column(meta.getIndexInfo(null, "invoice", "line", false, true), "COLUMN_NAME"))
        .containsExactly("_id");
    assertThat(column(meta.getFunctions(null, "invoice", "%"), "FUNCTION_NAME")).isEmpty();
    assertThat(column(meta.getProcedures(null, "invoice", "%"), "PROCEDURE_NAME")).isEmpty();
  }

  private static void readData(Connection connection) throws SQLException, IOException {
    assertThat(connection.isValid(5)).isTrue();
    SQLXML cell;
    try (Statement statement = connection.createStatement()) {
      statement.setMaxRows(1);
      statement.setFetchSize(200);
      assertThat(
              statement.execute("SELECT x.* FROM invoice.line x WHERE price * 2 > 1 ORDER BY _id;"))
          .isTrue();
      ResultSet rows = statement.getResultSet();
      int last = rows.getMetaData().getColumnCount();
      assertThat(rows.getMetaData().getColumnType(last)).isEqualTo(Types.SQLXML);
      assertThat(rows.next()).isTrue();
      cell = rows.getSQLXML(last);
      assertThat(rows.next()).isFalse();
      assertThat(statement.getMoreResults()).isFalse();
      assertThat(statement.getUpdateCount()).isEqualTo(-1);
    }
    StringWriter shown = new StringWriter();
    try (Reader in = cell.getCharacterStream()) {
      in.transferTo(shown);
    }
    cell.free();
    assertThat(shown.toString()).startsWith("<line sku=\"00120\">");
  }

  private static List<String> column(ResultSet rows, String label) throws SQLException {
    try (rows) {
      List<String> values = new ArrayList<>();
      while (rows.next()) {
        values.add(rows.getString(label));
      }
      return values;
    }
  }
}
