package org.oxql.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Defaults;
import com.google.common.base.Splitter;
import java.lang.reflect.Method;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.oxql.testing.TestDatabase;

class MetaDataTest {
  private static TestDatabase database;
  private static DatabaseMetaData metaData;

  @BeforeAll
  static void open() throws SQLException {
    database = TestDatabase.open().load("examples/invoices").load("examples/books");
    database.update("CREATE VIEW unpaid AS SELECT number FROM invoice.invoice WHERE NOT paid");
    metaData = database.connection().getMetaData();
  }

  @AfterAll
  static void close() {
    database.close();
  }

  private static List<String> pick(ResultSet rows, String... labels) throws SQLException {
    List<String> picked = new ArrayList<>();
    while (rows.next()) {
      StringJoiner row = new StringJoiner("|");
      for (String label : labels) {
        row.add(rows.getString(label));
      }
      picked.add(row.toString());
    }
    return picked;
  }

  @Test
  void listsSchemasAndTables() throws SQLException {
    assertThat(pick(metaData.getSchemas(), "TABLE_SCHEM"))
        .containsExactly("book", "invoice", "main", "system");
    assertThat(pick(metaData.getTables(null, "INVOICE", "%", null), "TABLE_NAME", "TABLE_TYPE"))
        .containsExactly("invoice|TABLE", "line|TABLE");
    assertThat(pick(metaData.getTables("", null, null, new String[] {"VIEW"}), "TABLE_NAME"))
        .containsExactly("unpaid");
    assertThat(pick(metaData.getTables("other", null, null, null), "TABLE_NAME")).isEmpty();
  }

  @Test
  void patternsHonourTheirEscape() throws SQLException {
    assertThat(pick(metaData.getTables(null, null, "l_ne", null), "TABLE_NAME"))
        .containsExactly("line");
    assertThat(pick(metaData.getTables(null, null, "l\\_ne", null), "TABLE_NAME")).isEmpty();
    assertThat(pick(metaData.getTables(null, null, "book\\_D%", null), "TABLE_NAME"))
        .containsExactly("book_Document");
  }

  @Test
  void aColumnShowsItsTypeAndItsPath() throws SQLException {
    assertThat(
            pick(
                metaData.getColumns(null, "invoice", "line", "price"),
                "TYPE_NAME",
                "DECIMAL_DIGITS",
                "REMARKS"))
        .singleElement()
        .asString()
        .startsWith("DECIMAL|2|")
        .contains("line/price");
  }

  @Test
  void keysLinkChildrenToParents() throws SQLException {
    String[] link = {"FKTABLE_NAME", "FKCOLUMN_NAME", "PKTABLE_NAME", "PKCOLUMN_NAME"};
    String key = "line|_parent_id|invoice|_id";
    assertThat(pick(metaData.getPrimaryKeys(null, "invoice", "line"), "COLUMN_NAME"))
        .containsExactly("_id");
    assertThat(
            pick(
                metaData.getIndexInfo(null, "invoice", "line", true, true),
                "COLUMN_NAME",
                "NON_UNIQUE"))
        .containsExactly("_id|false");
    assertThat(pick(metaData.getImportedKeys(null, "invoice", "line"), link)).contains(key);
    assertThat(pick(metaData.getExportedKeys(null, "invoice", "invoice"), link))
        .containsExactly(key);
    assertThat(
            pick(
                metaData.getCrossReference(null, "invoice", "invoice", null, "invoice", "line"),
                link))
        .containsExactly(key);
  }

  @Test
  void everyListedTableAnswersAProbeWithTheListedColumns() throws SQLException {
    ResultSet tables = metaData.getTables(null, null, null, null);
    Statement statement = database.connection().createStatement();
    int seen = 0;
    for (; tables.next(); seen++) {
      String schema = tables.getString("TABLE_SCHEM");
      String table = tables.getString("TABLE_NAME");
      ResultSetMetaData result =
          statement
              .executeQuery("SELECT * FROM \"%s\".\"%s\" WHERE 1=0".formatted(schema, table))
              .getMetaData();
      List<String> columns = new ArrayList<>();
      for (int i = 1; i <= result.getColumnCount(); i++) {
        columns.add(
            result.getColumnLabel(i)
                + "|"
                + result.getColumnType(i)
                + "|"
                + result.getColumnTypeName(i));
      }
      assertThat(
              pick(
                  metaData.getColumns(null, schema, table, null),
                  "COLUMN_NAME",
                  "DATA_TYPE",
                  "TYPE_NAME"))
          .as(table)
          .isEqualTo(columns);
    }
    assertThat(seen).isGreaterThan(20);
  }

  @Test
  void aResultColumnKnowsItsOrigin() throws SQLException {
    ResultSetMetaData result =
        database
            .connection()
            .prepareStatement("SELECT price AS p, _id FROM invoice.line")
            .getMetaData();
    assertThat(List.of(result.getColumnLabel(1), result.getSchemaName(1), result.getTableName(1)))
        .containsExactly("p", "invoice", "line");
    assertThat(result.getScale(1)).isEqualTo(2);
    assertThat(result.getColumnDisplaySize(1)).isGreaterThan(result.getPrecision(1));
    assertThat(result.isNullable(2)).isEqualTo(ResultSetMetaData.columnNoNulls);
  }

  @Test
  void listsKeywordsFunctionsAndTypes() throws SQLException {
    assertThat(Splitter.on(',').split(metaData.getSQLKeywords()))
        .contains("ORDER")
        .doesNotContain("VALUE");
    assertThat(pick(metaData.getFunctions(null, null, "XQL\\_%"), "FUNCTION_NAME"))
        .contains("XQL_VALUE");
    assertThat(metaData.getStringFunctions()).contains("UPPER");
    assertThat(pick(metaData.getTypeInfo(), "TYPE_NAME", "DATA_TYPE"))
        .contains("XML|2009", "BIGINT|-5");
  }

  @Test
  void everyMethodAnswersRatherThanThrows() throws ReflectiveOperationException, SQLException {
    for (Method method : DatabaseMetaData.class.getDeclaredMethods()) {
      Object[] arguments =
          Arrays.stream(method.getParameterTypes()).map(Defaults::defaultValue).toArray();
      Object answer = method.invoke(metaData, arguments);
      assertThat(answer).as(method.getName()).isNotNull();
      if (answer instanceof ResultSet rows) {
        assertThat(rows.getMetaData().getColumnCount()).as(method.getName()).isPositive();
        assertThat(TestDatabase.rows(rows)).noneMatch(String::isEmpty);
      }
    }
  }
}
