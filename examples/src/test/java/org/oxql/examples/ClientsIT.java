package org.oxql.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.oxql.jdbc.OxqlDataSource;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.BadSqlGrammarException;
import org.springframework.jdbc.core.DataClassRowMapper;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.namedparam.MapSqlParameterSource;
import org.springframework.jdbc.core.namedparam.NamedParameterJdbcTemplate;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.support.GeneratedKeyHolder;
import org.springframework.transaction.support.TransactionTemplate;
import schemacrawler.schema.Catalog;
import schemacrawler.schema.Table;
import schemacrawler.schemacrawler.LimitOptionsBuilder;
import schemacrawler.schemacrawler.LoadOptionsBuilder;
import schemacrawler.schemacrawler.SchemaCrawlerOptions;
import schemacrawler.schemacrawler.SchemaCrawlerOptionsBuilder;
import schemacrawler.schemacrawler.SchemaInfoLevelBuilder;
import schemacrawler.tools.utility.SchemaCrawlerUtility;
import sqlline.SqlLine;
import us.fatehi.utility.datasource.DatabaseConnectionSource;
import us.fatehi.utility.datasource.DatabaseConnectionSources;

/** Real JDBC clients on the packaged jar. */
class ClientsIT {
  private static final String INSERT = "INSERT INTO invoice_Document (name, this) VALUES (?, ?)";
  private static final String COUNT = "SELECT COUNT(*) FROM invoice_Document";

  @TempDir private Path scratch;
  private String url;

  public record Invoice(String number, LocalDate issued, boolean paid, String customerName) {}

  @BeforeEach
  void load() {
    url = "jdbc:oxql:" + scratch.resolve("shop");
    new JdbcTemplate(new OxqlDataSource(url)).execute(Launch.load("invoices"));
  }

  private HikariDataSource pool() {
    HikariDataSource pool = new HikariDataSource();
    pool.setJdbcUrl(url);
    pool.setMaximumPoolSize(4);
    return pool;
  }

  @Test
  void springMapsRowsAndClassifiesErrors() {
    try (HikariDataSource pool = pool()) {
      JdbcTemplate jdbc = new JdbcTemplate(pool);
      assertThat(
              jdbc.query(
                  "SELECT * FROM invoice.invoice WHERE issued > ?",
                  new DataClassRowMapper<>(Invoice.class),
                  LocalDate.of(2025, 3, 15)))
          .containsExactly(
              new Invoice("INV-1006", LocalDate.of(2025, 3, 24), false, "Imaginary Inn & Suites"));
      assertThat(
              jdbc.queryForMap(
                      "SELECT this FROM invoice_Element WHERE this CONTAINS(?) LIMIT 1", "//city")
                  .get("this"))
          .hasToString("<city>Sampletown</city>");
      assertThatThrownBy(() -> jdbc.queryForList("SELECT numbr FROM invoice.invoice"))
          .isInstanceOf(BadSqlGrammarException.class);
      assertThatThrownBy(() -> jdbc.update(INSERT, "inv-1001.xml", "<invoice/>"))
          .isInstanceOf(DuplicateKeyException.class);
    }
  }

  @Test
  void springWritesInTransactionsBatchesAndParallel() {
    try (HikariDataSource pool = pool()) {
      JdbcTemplate jdbc = new JdbcTemplate(pool);
      new TransactionTemplate(new DataSourceTransactionManager(pool))
          .executeWithoutResult(
              transaction -> {
                jdbc.batchUpdate(
                    INSERT,
                    List.of(new Object[] {"a", "<invoice/>"}, new Object[] {"b", "<invoice/>"}));
                assertThat(jdbc.queryForObject(COUNT, Integer.class)).isEqualTo(8);
                transaction.setRollbackOnly();
              });
      assertThat(IntStream.range(0, 20).parallel().mapToObj(number -> insert(pool, number)))
          .doesNotHaveDuplicates()
          .doesNotContainNull();
      assertThat(jdbc.queryForObject(COUNT, Integer.class)).isEqualTo(26);
    }
  }

  private static Long insert(DataSource pool, int number) {
    GeneratedKeyHolder key = new GeneratedKeyHolder();
    new NamedParameterJdbcTemplate(pool)
        .update(
            "INSERT INTO invoice_Document (name, this) VALUES (:name, '<invoice/>')",
            new MapSqlParameterSource("name", "n" + number),
            key);
    return key.getKeyAs(Long.class);
  }

  @Test
  void sqlLineBrowsesAndQueries() throws IOException {
    Path script =
        Files.writeString(
            scratch.resolve("script.sql"),
            """
            !dbinfo
            !metadata getDatabaseProductName
            !tables
            !primarykeys line
            SELECT this FROM invoice.line WHERE sku = '02400' AND quantity = 1;
            SELECT SUM(quantity * price) AS total FROM invoice.line;
            """);
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    SqlLine client = new SqlLine();
    client.setOutputStream(printed);
    client.setErrorStream(printed);
    String[] arguments = {
      "-u",
      url,
      "-n",
      "",
      "-p",
      "",
      "--outputformat=csv",
      "--historyfile=" + scratch.resolve("history"),
      "--run=" + script
    };
    SqlLine.Status status = client.begin(arguments, InputStream.nullInputStream(), false);
    assertThat(printed.toString(UTF_8))
        .containsSubsequence(
            "OXQL", "'invoice','line','TABLE'", "'line','_id'", "Olive oil", "'1544.20'")
        .doesNotContain("Error", "Exception");
    assertThat(status).isEqualTo(SqlLine.Status.OK);
  }

  @Test
  void schemaCrawlerReadsTheCatalogueWithItsKeys() {
    SchemaCrawlerOptions options =
        SchemaCrawlerOptionsBuilder.newSchemaCrawlerOptions()
            .withLimitOptions(
                LimitOptionsBuilder.builder().tableTypes("TABLE,VIEW,SYSTEM TABLE").toOptions())
            .withLoadOptions(
                LoadOptionsBuilder.builder()
                    .withSchemaInfoLevel(SchemaInfoLevelBuilder.maximum())
                    .toOptions());
    DatabaseConnectionSource source =
        DatabaseConnectionSources.fromDataSource(new OxqlDataSource(url));
    Catalog catalog = SchemaCrawlerUtility.getCatalog(source, options);
    assertThat(catalog.getTables())
        .extracting(Table::getName)
        .contains("invoice", "line", "invoice_Document", "collections");
    assertThat(catalog.getSchemas())
        .extracting(schema -> schema.getName())
        .containsExactly("invoice", "main", "system");
    Table line =
        catalog.getTables().stream()
            .filter(table -> table.getName().equals("line"))
            .findAny()
            .orElseThrow();
    assertThat(line.getPrimaryKey().getConstrainedColumns())
        .extracting(column -> column.getName())
        .containsExactly("_id");
    assertThat(line.getImportedForeignKeys())
        .extracting(key -> key.getPrimaryKeyTable().getName())
        .contains("invoice");
    assertThat(line.lookupColumn("price").orElseThrow().getRemarks()).contains("line/price");
    assertThat(line.lookupColumn("this").orElseThrow().getColumnDataType().getName())
        .isEqualTo("XML");
  }
}
